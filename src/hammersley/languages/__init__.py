"""Which words the processes can reach."""
