"""Benchmarks, for `make bench`. Each module here has `run()`, which prints its figures.

One contender's speed can change twofold from minute to minute, so every target is a ratio, taken as the
median of alternated rounds.
"""
