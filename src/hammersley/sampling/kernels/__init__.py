"""The kernels behind `sample`, `simulate` and `constant`."""
