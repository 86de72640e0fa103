"""`python -m properties.collect`, which released scripts may still call."""

if __name__ == "__main__":
    print("There is nothing to refresh: witnesses are found afresh, and no ledgers are shipped.")
