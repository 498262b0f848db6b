// Mesa cannot show this: llvmpipe finishes each dispatch before it starts the next command.
