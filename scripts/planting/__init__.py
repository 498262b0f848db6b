"""Measures recall, by putting one mistake at a time into working programs."""
