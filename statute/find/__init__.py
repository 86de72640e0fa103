"""Looking for lives that meet goals: by evolution, and by SAT for what that misses."""
