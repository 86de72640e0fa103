"""Bounded model checking: on a small family of lives the rules are a Boolean circuit for SAT."""
