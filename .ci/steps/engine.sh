# The examples, with python-chess as a real UCI client and as an oracle.

cargo build --quiet --profile test -p bitfen --examples
target/ci/python/bin/python .ci/play_engine.py target/debug/examples/engine

board=$(target/debug/examples/own_board '4k3/8/8/8/3pP3/8/8/4K2R b K e3 0 1')
[[ $board == *'[10000000, 0, 0, 80, 0, 10]'*'side 1, castling 0001, en passant Some(20)'* ]]
