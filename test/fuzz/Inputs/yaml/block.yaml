---
# a
Checks: >
  bugprone-*,
  misc-*
CheckOptions:
  - key: a
    value: 'b'
...
