// Emscripten takes the standard streams for terminals even when they are pipes. Node knows better.

#include <emscripten/em_asm.h>
#include <unistd.h>

int isatty(int fd) { return EM_ASM_INT(return require("tty").isatty($0), fd); }
