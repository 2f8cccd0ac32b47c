/* From the scene's entries to pixels: reading each file once, cutting it, and sharing what repeats.
 */
#ifndef VK_LIBASSET_SCENE_OBJECTS_H
#define VK_LIBASSET_SCENE_OBJECTS_H

#include "libasset/scene/link.h"

/* Fills the link's pictures, objects and parts. */
bool vk_link_load_objects(vk_link *link);

#endif
