project('game', 'c', default_options: ['werror=true', 'warning_level=3'])
static_library('game', 'src/ground.c', 'src/sky.c', 'src/water.c',
               include_directories: 'include',
               c_args: ['-DTITLE="a game"', '-Wlogical-op', '-fipa-pta'],
               c_pch: 'pch/game_pch.h')
