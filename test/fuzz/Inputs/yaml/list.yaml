Checks:
  - 'misc-*' # a
CheckOptions:
  a: b
WarningsAsErrors: '*'
