"""Proves, by rendering before and after, that fixes keep a program's picture."""
