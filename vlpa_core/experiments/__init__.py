"""Many runs at once: what to run (plans), running it (runner, pool) and reading the results (analysis)."""
