// Mesa cannot show this: its surfaceless platform has no accumulation buffer.
