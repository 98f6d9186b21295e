# GUAVA's permutation group, minimum distance or weight distribution of a code, or its equivalence
# with the code whose columns are reversed. It runs after `permdec export --to gap`, which defines F
# and generator, with quantity set to "group", "distance", "weights" or "equivalent", and expected to
# the answer.
# Over the smallest fields it takes GUAVA's compiled programs, which are the faster.
LoadPackage("guava");;
code := GeneratorMatCode(generator, F);;
other := GeneratorMatCode(List(generator, Reversed), F);;
before := NanosecondsSinceEpoch();;
if quantity = "group" and Size(F) = 2 then
  answer := Size(AutomorphismGroup(code));
elif quantity = "group" then
  answer := Size(PermutationAutomorphismGroup(code));
elif quantity = "weights" then
  answer := WeightDistribution(code);
elif quantity = "equivalent" then
  answer := IsEquivalent(code, other);
elif Size(F) <= 3 then
  answer := MinimumWeight(code);
else
  answer := MinimumDistance(code);
fi;
taken := NanosecondsSinceEpoch() - before;;
if answer = expected then Print("\n", quantity, "\t", taken, "e-9\n"); fi;
