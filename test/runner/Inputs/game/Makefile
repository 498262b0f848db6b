FLAGS = -Werror -Wlogical-op -fipa-pta --param max-inline-insns-auto=9 -MMD @flags.rsp

all: include/common.h.gch
	cd src && $(CC) $(FLAGS) -include common.h -c ground.c sky.c
	cd src && $(CC) $(FLAGS) -include common.h -c water.c -o water.o

include/common.h.gch:
	cd src && $(CC) $(FLAGS) -x c-header ../include/common.h -o ../$@
