/* The words that the language knows. */
#ifndef VK_LIBVCP_KEYWORDS_H
#define VK_LIBVCP_KEYWORDS_H

#include "libvcp/names.h"

typedef enum {
    /* The first eight have the numbers of vk_vcp_opcode. */
    VCP_DO_NOP,
    VCP_DO_JMP,
    VCP_DO_JSR,
    VCP_DO_RTS,
    VCP_DO_WAITY,
    VCP_DO_WAITX,
    VCP_DO_SETREG,
    VCP_DO_SETPAL,
    VCP_DO_WAIT,
    VCP_DO_WORD,
    VCP_DO_LERP,
    VCP_DO_FILL,
    VCP_DO_INCBIN,
    VCP_DO_ORG,
    VCP_DO_ALIGN,
    VCP_DO_SET,
    VCP_DO_ADD,
    VCP_DO_ASSERT,
    VCP_DO_TARGET,
    VCP_DO_INCLUDE,
    VCP_DO_REPT,
    VCP_DO_ENDR,
    VCP_DO_IF,
    VCP_DO_ELIF,
    VCP_DO_ELSE,
    VCP_DO_ENDIF,
    VCP_DO_MACRO,
    VCP_DO_ENDM,
    /* These have no keyword. */
    VCP_DO_SET_PARAMETER,
    VCP_DO_ADD_PARAMETER,
    VCP_DO_LABEL,
    VCP_DO_LOCAL_LABEL,
    VCP_DO_CALL,
    VCP_DO_FAULT
} vcp_action;

typedef enum {
    VCP_WORD_STATEMENT, /* `meaning` is a vcp_action */
    VCP_WORD_FUNCTION,  /* a vcp_unary */
    VCP_WORD_EXTREME,   /* VCP_MIN or VCP_MAX */
    VCP_WORD_COLOUR,
    VCP_WORD_DEFINED,
    VCP_WORD_NOT,
    VCP_WORD_AND,
    VCP_WORD_OR,
    VCP_WORD_IF,
    VCP_WORD_ELSE,
    VCP_WORD_PLAIN /* any other name */
} vcp_word_kind;

enum { VCP_ANY_NUMBER = 1 << 30 };

typedef struct {
    const char *name;
    vcp_word_kind kind;
    int meaning;
    int least, most;   /* operands or arguments */
    const char *usage; /* for messages */
} vcp_keyword;

/* Row 0 is for plain names; the last has a null name. */
extern const vcp_keyword vk_vcp_keywords[];

/* Enters the keywords and the built-in names. */
bool vk_vcp_enter_keywords(vcp_names *names);
/* `builtin` is as vcp_name holds it. */
vcp_value vk_vcp_builtin_value(int builtin, int screen_width, int screen_height);

#endif
