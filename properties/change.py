"""The released name of `properties.diff.change`."""

from properties.diff.change import DIRECTIONS, Change, whole_change

__all__ = ["DIRECTIONS", "Change", "whole_change"]
