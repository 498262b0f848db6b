"""The table of mistakes.

An entry is something that people get wrong, whether or not a check finds it. Its tests only
pass over the sites where the program would stay correct; they never ask what the analysis can
see. Left out are changes that give a valid program with another picture, such as a wrong colour
or blend factor, and code that is only slow or old.
"""

from . import buffers, calls, frames, objects, shaders, textures

MISTAKES = [
    m for each in (calls, objects, textures, buffers, shaders, frames) for m in each.MISTAKES
]
