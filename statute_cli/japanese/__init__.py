"""Japanese for what the commands and the rules declare in English.

Each TOML file here is a catalogue, and says at its top how it is keyed. Whatever has no entry is
shown in English. Nothing is read until Japanese is asked for.
"""
