// Mesa cannot show this: with no window, reading the pixels is itself a flush.
