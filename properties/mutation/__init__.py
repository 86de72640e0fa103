"""Mutation testing of the law: would a slip in a rule be noticed?"""
