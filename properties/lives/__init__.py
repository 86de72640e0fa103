"""Model lives (モデル年金): what an amendment does to people like these."""
