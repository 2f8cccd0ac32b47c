#include "libvcp/keywords.h"

#include <string.h>

#include "libvcp/encoding.h"

const vcp_keyword vk_vcp_keywords[] = {
    {"", VCP_WORD_PLAIN, 0, 0, VCP_ANY_NUMBER, ""},
    {"nop", VCP_WORD_STATEMENT, VCP_DO_NOP, 0, 0, "nop"},
    {"jmp", VCP_WORD_STATEMENT, VCP_DO_JMP, 1, 1, "jmp ADDRESS"},
    {"jsr", VCP_WORD_STATEMENT, VCP_DO_JSR, 1, 1, "jsr ADDRESS"},
    {"rts", VCP_WORD_STATEMENT, VCP_DO_RTS, 0, 0, "rts"},
    {"waity", VCP_WORD_STATEMENT, VCP_DO_WAITY, 1, 1, "waity LINE"},
    {"waitx", VCP_WORD_STATEMENT, VCP_DO_WAITX, 1, 1, "waitx COLUMN"},
    {"wait", VCP_WORD_STATEMENT, VCP_DO_WAIT, 1, 1, "wait LINE"},
    {"setreg", VCP_WORD_STATEMENT, VCP_DO_SETREG, 2, 2, "setreg REGISTER, VALUE"},
    {"setpal", VCP_WORD_STATEMENT, VCP_DO_SETPAL, 2, 2, "setpal FIRST, N"},
    {".word", VCP_WORD_STATEMENT, VCP_DO_WORD, 1, VCP_ANY_NUMBER, ".word VALUE, ..."},
    {".lerp", VCP_WORD_STATEMENT, VCP_DO_LERP, 3, 3, ".lerp FROM, TO, COUNT"},
    {".fill", VCP_WORD_STATEMENT, VCP_DO_FILL, 1, 2, ".fill COUNT, VALUE"},
    {".incbin", VCP_WORD_STATEMENT, VCP_DO_INCBIN, 1, 1, ".incbin \"FILE\""},
    {".org", VCP_WORD_STATEMENT, VCP_DO_ORG, 1, 1, ".org ADDRESS"},
    {".align", VCP_WORD_STATEMENT, VCP_DO_ALIGN, 1, 1, ".align WORDS"},
    {".set", VCP_WORD_STATEMENT, VCP_DO_SET, 2, 2, ".set NAME, VALUE"},
    {".add", VCP_WORD_STATEMENT, VCP_DO_ADD, 2, 2, ".add NAME, VALUE"},
    {".assert", VCP_WORD_STATEMENT, VCP_DO_ASSERT, 1, 2, ".assert CONDITION, \"TEXT\""},
    {".target", VCP_WORD_STATEMENT, VCP_DO_TARGET, 1, 1, ".target NAME"},
    {".include", VCP_WORD_STATEMENT, VCP_DO_INCLUDE, 1, 1, ".include \"FILE\""},
    {".rept", VCP_WORD_STATEMENT, VCP_DO_REPT, 1, 1, ".rept COUNT"},
    {".endr", VCP_WORD_STATEMENT, VCP_DO_ENDR, 0, 0, ".endr"},
    {".if", VCP_WORD_STATEMENT, VCP_DO_IF, 1, 1, ".if CONDITION"},
    {".elif", VCP_WORD_STATEMENT, VCP_DO_ELIF, 1, 1, ".elif CONDITION"},
    {".else", VCP_WORD_STATEMENT, VCP_DO_ELSE, 0, 0, ".else"},
    {".endif", VCP_WORD_STATEMENT, VCP_DO_ENDIF, 0, 0, ".endif"},
    {".macro", VCP_WORD_STATEMENT, VCP_DO_MACRO, 1, VCP_ANY_NUMBER, ".macro NAME PARAMETER, ..."},
    {".endm", VCP_WORD_STATEMENT, VCP_DO_ENDM, 0, 0, ".endm"},
    {"abs", VCP_WORD_FUNCTION, VCP_ABS, 1, 1, "abs(X)"},
    {"int", VCP_WORD_FUNCTION, VCP_INT, 1, 1, "int(X)"},
    {"float", VCP_WORD_FUNCTION, VCP_FLOAT, 1, 1, "float(X)"},
    {"round", VCP_WORD_FUNCTION, VCP_ROUND, 1, 1, "round(X)"},
    {"floor", VCP_WORD_FUNCTION, VCP_FLOOR, 1, 1, "floor(X)"},
    {"ceil", VCP_WORD_FUNCTION, VCP_CEIL, 1, 1, "ceil(X)"},
    {"sin", VCP_WORD_FUNCTION, VCP_SIN, 1, 1, "sin(RADIANS)"},
    {"cos", VCP_WORD_FUNCTION, VCP_COS, 1, 1, "cos(RADIANS)"},
    {"sqrt", VCP_WORD_FUNCTION, VCP_SQRT, 1, 1, "sqrt(X)"},
    {"min", VCP_WORD_EXTREME, VCP_MIN, 2, VCP_ANY_NUMBER, "min(A, B, ...)"},
    {"max", VCP_WORD_EXTREME, VCP_MAX, 2, VCP_ANY_NUMBER, "max(A, B, ...)"},
    {"rgb", VCP_WORD_COLOUR, 0, 3, 3, "rgb(RED, GREEN, BLUE)"},
    {"rgba", VCP_WORD_COLOUR, 0, 4, 4, "rgba(RED, GREEN, BLUE, ALPHA)"},
    {"defined", VCP_WORD_DEFINED, 0, 1, 1, "defined(NAME)"},
    {.name = "not", .kind = VCP_WORD_NOT},
    {.name = "and", .kind = VCP_WORD_AND},
    {.name = "or", .kind = VCP_WORD_OR},
    {.name = "if", .kind = VCP_WORD_IF},
    {.name = "else", .kind = VCP_WORD_ELSE},
    {0},
};

/* Built-in names are numbered from 1: these, the registers, then the colour modes. */
enum { WIDTH = 1, HEIGHT, PI_SMALL, PI_CAPITAL, TRUTH, FALSEHOOD, FIRST_REGISTER };
enum { FIRST_MODE = FIRST_REGISTER + VK_VCP_REGISTER_COUNT };
static const char *const constants[] = {"SCREEN_WIDTH", "SCREEN_HEIGHT", "pi",
                                        "PI",           "True",          "False"};

static const char *builtin_name(int builtin) {
    if (builtin >= FIRST_MODE)
        return vk_vcp_colour_mode_name(builtin - FIRST_MODE);
    if (builtin >= FIRST_REGISTER)
        return vk_vcp_register_name(builtin - FIRST_REGISTER);
    return constants[builtin - 1];
}

vcp_value vk_vcp_builtin_value(int builtin, int screen_width, int screen_height) {
    switch (builtin) {
    case WIDTH:
        return vcp_integer(screen_width);
    case HEIGHT:
        return vcp_integer(screen_height);
    case PI_SMALL:
    case PI_CAPITAL:
        return vcp_real(3.14159265358979323846);
    case TRUTH:
    case FALSEHOOD:
        return vcp_integer(builtin == TRUTH);
    default:
        return vcp_integer(builtin - (builtin >= FIRST_MODE ? FIRST_MODE : FIRST_REGISTER));
    }
}

bool vk_vcp_enter_keywords(vcp_names *names) {
    for (uint8_t row = 1; vk_vcp_keywords[row].name; row++) {
        const char *name = vk_vcp_keywords[row].name;
        uint32_t id = vk_vcp_intern_name(names, name, strlen(name));
        if (!id)
            return false;
        names->entries[id].keyword = row;
    }
    for (uint8_t builtin = 1; builtin_name(builtin); builtin++) {
        const char *name = builtin_name(builtin);
        uint32_t id = vk_vcp_intern_name(names, name, strlen(name));
        if (!id)
            return false;
        names->entries[id].builtin = builtin;
    }
    return true;
}
