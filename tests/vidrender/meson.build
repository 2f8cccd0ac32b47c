unit_tests += {'workers': files('workers_test.c')}
fuzz_targets += {'mci': files('mci_fuzz.c')}
