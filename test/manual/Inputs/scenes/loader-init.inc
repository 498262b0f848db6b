// Mesa cannot show this: the mistake is in how the loader's result is read, and no GL call sees it.
