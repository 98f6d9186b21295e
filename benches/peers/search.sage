# SageMath's permutation group or minimum distance of the code in exported.py, which is from
# `permdec export --to sage`, or its equivalence with the code whose columns are reversed. The
# arguments are `group`, `equivalent` or `distance`, and the right answer.
import sys
from time import perf_counter

quantity, expected = sys.argv[1:]
load("exported.py")
code = LinearCode(generator)
other = LinearCode(generator[:, ::-1])
libgap.One(SymmetricGroup(2))  # This starts GAP.
before = perf_counter()
if quantity == "group":
    answer = code.permutation_automorphism_group().order()
elif quantity == "equivalent":
    answer = code.is_permutation_equivalent(other)
else:
    answer = code.minimum_distance()
taken = perf_counter() - before
assert str(answer).lower() == expected
print(f"{quantity}\t{taken}")
