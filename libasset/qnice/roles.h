/* Sharing out up to 32 colours between the text screen's two palettes.
 *
 * Each colour gets a role: foreground only, background only, or both. The two colours of a cell
 * cannot both be confined to one palette. A shape takes one glyph if all its cells can be drawn the
 * same way round, and two, itself and its inverse, if they cannot. Sets of colours are bit masks.
 */
#ifndef VK_LIBASSET_QNICE_ROLES_H
#define VK_LIBASSET_QNICE_ROLES_H

#include "libasset/qnice/screen.h"

enum { VK_ROLE_COLOURS = 2 * VK_QNICE_TEXT_COLOURS };

/* What a way of drawing is indexed by: the shape as it is, or its inverse. */
enum { VK_UPRIGHT, VK_INVERTED };

typedef struct {
    uint32_t inks, papers; /* of all its cells. One-colour cells are a blank shape, with no inks */
    bool is_kept[2];       /* that way round, it is in the font already and costs nothing */
} vk_shape_use;

typedef struct {
    int colour_count;
    uint32_t neighbours[VK_ROLE_COLOURS]; /* the colours that each shares a cell with */
    uint32_t pinned[2];                   /* colours that must be in each palette */
    int room[2];                          /* entries of each palette, pinned colours included */
    const vk_shape_use *shapes;
    int shape_count;
    int free_glyphs;
} vk_role_problem;

/* The colours that are in each palette alone. The others are in both. */
typedef struct {
    uint32_t only[2];
} vk_roles;

typedef enum { VK_ROLES_FOUND, VK_ROLES_NONE, VK_ROLES_GAVE_UP } vk_role_result;

vk_role_result vk_find_roles(const vk_role_problem *problem, vk_roles *roles, vk_diag *diag);

/* Whether every cell of the shape can be drawn this way round. */
bool vk_roles_allow(vk_roles roles, const vk_shape_use *shape, int way);
/* The fewest new glyphs that draw the shape. Confining more colours never lowers it. */
int vk_roles_cost(vk_roles roles, const vk_shape_use *shape);

#endif
