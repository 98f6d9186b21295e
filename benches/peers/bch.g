# GUAVA's BCH decoder: 10 errors on the [127, 64, 21] code.
LoadPackage("guava");;
code := BCHCode(127, 21, GF(2));;
sent := List([1 .. 100], i -> Random(code));;
units := IdentityMat(127, GF(2));;
received := List(sent,
  word -> Codeword(VectorCodeword(word) + Sum(units{Shuffle([1 .. 127]){[1 .. 10]}}), GF(2)));;
before := NanosecondsSinceEpoch();;
decoded := List(received, word -> Decodeword(code, word));;
taken := NanosecondsSinceEpoch() - before;;
if decoded = sent then Print("guava\t", QuoInt(taken, Length(sent)), "e-9\n"); fi;
