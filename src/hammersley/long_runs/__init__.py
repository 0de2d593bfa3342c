"""Long runs: units of work, the runner, checkpoints and clusters. No mathematics is here."""
