# Every fuzz target, briefly.

fuzz/run 10
