"""One Numba interpreter for every rule graph. It is compiled once and cached; a draft is data."""
