unit_tests += {}
fuzz_targets += {}
