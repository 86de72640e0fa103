"""What is claimed of the Act, each claim written once and held for every life.

    invariants   what every version and draft is held to
    amendments   what each built-in amendment promises
    intents      what a draft says of itself
    promises     the usual shapes of both: unchanged, nobody loses, not retroactive
    articles     what the articles in force give, as Hypothesis properties
    repeals      the invariants that a draft gives up
    paid         what "receives less" means
    operations   what each step of the simulator changes and leaves alone
    findings     what the checks found in the book and in the Act
    suite        which of these a version or draft meets

The folders are machinery: `checking` answers a question, `diff` compares two versions, `gate`
guards a repository, and `mutation` tests the checks themselves.
"""
