"""Work that takes many runs: comparing methods, stress tests and new trips. Also made-up days to run them on."""
