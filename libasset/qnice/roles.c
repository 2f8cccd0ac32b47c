/* A backtracking search. Before each choice it works out which roles are left to every colour,
 * gives up the branch if they cannot be dealt out, and goes on with the colour that has the fewest.
 */
#include "libasset/qnice/roles.h"

/* The first two are the palettes' own numbers. A set of roles is a bit mask. */
enum { ONLY_FOREGROUND, ONLY_BACKGROUND, BOTH, ROLES, ANY_ROLE = (1 << ROLES) - 1 };

/* The problem holds graph colouring, so some limit is needed. This one is a few seconds away. */
enum { MOST_STEPS = 1 << 20, STEPS_A_REPORT = 1 << 10 };

typedef struct {
    const vk_role_problem *problem;
    vk_diag *diag;
    int quota[ROLES];          /* how many more colours get each role */
    int ties[VK_ROLE_COLOURS]; /* how much hangs on each colour */
    uint32_t open;             /* colours with no role yet; they count as in both palettes */
    vk_roles roles;
    int steps;
} search;

static bool has(uint32_t set, int member) {
    return set >> member & 1;
}

static int size_of(uint32_t set) {
    int size = 0;
    for (; set; set &= set - 1)
        size++;
    return size;
}

bool vk_roles_allow(vk_roles roles, const vk_shape_use *shape, int way) {
    return !(shape->inks & roles.only[!way]) && !(shape->papers & roles.only[way]);
}

int vk_roles_cost(vk_roles roles, const vk_shape_use *shape) {
    /* A colour that is in both palettes fills a cell with whatever glyph. */
    if (!shape->inks && !(shape->papers & (roles.only[0] | roles.only[1])))
        return 0;
    int cost = !shape->is_kept[VK_UPRIGHT] + !shape->is_kept[VK_INVERTED];
    for (int way = 0; way < 2; way++)
        if (vk_roles_allow(roles, shape, way))
            cost = VK_MIN(cost, !shape->is_kept[way]);
    return cost;
}

/* The glyphs needed so far, and how many more if one colour were confined to one palette. */
static int count_glyphs(const search *s, int extra[VK_ROLE_COLOURS][2]) {
    int total = 0;
    for (int i = 0; i < s->problem->shape_count; i++) {
        const vk_shape_use *shape = &s->problem->shapes[i];
        int cost = vk_roles_cost(s->roles, shape);
        total += cost;
        uint32_t touched = cost < 2 ? (shape->inks | shape->papers) & s->open : 0;
        for (int colour = 0; touched; colour++, touched >>= 1)
            for (int palette = 0; touched & 1 && palette < 2; palette++) {
                vk_roles tried = s->roles;
                tried.only[palette] |= 1U << colour;
                extra[colour][palette] += vk_roles_cost(tried, shape) - cost;
            }
    }
    return total;
}

static unsigned roles_left(const search *s, int colour, const int extra[2], int spare_glyphs) {
    unsigned left = s->quota[BOTH] ? 1U << BOTH : 0;
    for (int palette = 0; palette < 2; palette++)
        if (s->quota[palette] && extra[palette] <= spare_glyphs &&
            !has(s->problem->pinned[!palette], colour) &&
            !(s->problem->neighbours[colour] & s->roles.only[palette]))
            left |= 1U << palette;
    return left;
}

/* Hall's condition: no set of roles is all that is left to more colours than it has places for. */
static bool can_deal(const search *s, const int colours_with[ANY_ROLE + 1]) {
    for (unsigned set = 0; set <= ANY_ROLE; set++) {
        int places = 0;
        for (int role = 0; role < ROLES; role++)
            places += has(set, role) ? s->quota[role] : 0;
        for (unsigned part = 0; part <= ANY_ROLE; part++)
            places -= part & ~set ? 0 : colours_with[part];
        if (places < 0)
            return false;
    }
    return true;
}

static bool extend(search *s);

static bool try_role(search *s, int colour, int role) {
    vk_roles before = s->roles;
    if (role != BOTH)
        s->roles.only[role] |= 1U << colour;
    s->open ^= 1U << colour;
    s->quota[role]--;
    if (extend(s))
        return true;
    s->quota[role]++;
    s->open ^= 1U << colour;
    s->roles = before;
    return false;
}

static bool extend(search *s) {
    if (++s->steps > MOST_STEPS)
        return false;
    if (s->steps % STEPS_A_REPORT == 0)
        vk_progress(s->diag, "sharing out the colours", (uint64_t)s->steps, MOST_STEPS);
    int extra[VK_ROLE_COLOURS][2] = {0}, colours_with[ANY_ROLE + 1] = {0};
    int spare_glyphs = s->problem->free_glyphs - count_glyphs(s, extra);
    if (spare_glyphs < 0 || !s->open)
        return spare_glyphs >= 0;
    int next = -1;
    unsigned choices = 0;
    for (int colour = 0; colour < s->problem->colour_count; colour++) {
        if (!has(s->open, colour))
            continue;
        unsigned left = roles_left(s, colour, extra[colour], spare_glyphs);
        colours_with[left]++;
        int fewer = size_of(choices) - size_of(left);
        if (next < 0 || fewer > 0 || (fewer == 0 && s->ties[colour] > s->ties[next])) {
            next = colour;
            choices = left;
        }
    }
    if (next < 0 || !can_deal(s, colours_with))
        return false;
    int first = extra[next][ONLY_BACKGROUND] < extra[next][ONLY_FOREGROUND];
    int order[ROLES] = {first, !first, BOTH};
    for (int i = 0; i < ROLES; i++)
        if (has(choices, order[i]) && try_role(s, next, order[i]))
            return true;
    return false;
}

vk_role_result vk_find_roles(const vk_role_problem *problem, vk_roles *roles, vk_diag *diag) {
    int count = problem->colour_count;
    search s = {.problem = problem, .diag = diag, .open = (uint32_t)((1ULL << count) - 1)};
    /* Being in both palettes never hurts, so as few colours are confined as the room allows. */
    s.quota[ONLY_FOREGROUND] = VK_MAX(count - problem->room[VK_QNICE_BACKGROUND], 0);
    s.quota[ONLY_BACKGROUND] = VK_MAX(count - problem->room[VK_QNICE_FOREGROUND], 0);
    s.quota[BOTH] = count - s.quota[ONLY_FOREGROUND] - s.quota[ONLY_BACKGROUND];
    if (s.quota[BOTH] < 0)
        return VK_ROLES_NONE;
    for (int colour = 0; colour < count; colour++) {
        s.ties[colour] = size_of(problem->neighbours[colour]);
        for (int i = 0; i < problem->shape_count; i++) {
            uint32_t colours = problem->shapes[i].inks | problem->shapes[i].papers;
            s.ties[colour] += has(colours, colour) && size_of(colours) > 2;
        }
    }
    bool found = extend(&s);
    *roles = s.roles;
    return found ? VK_ROLES_FOUND : s.steps > MOST_STEPS ? VK_ROLES_GAVE_UP : VK_ROLES_NONE;
}
