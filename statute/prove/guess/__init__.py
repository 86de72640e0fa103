"""What to ask the kernel, and ledgers from its models. A fault here can lose a proof, never fake one."""
