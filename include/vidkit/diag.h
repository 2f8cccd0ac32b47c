/* Where vidkit's libraries send their messages. They never print and never exit. */
#ifndef VIDKIT_DIAG_H
#define VIDKIT_DIAG_H

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { VK_NOTE, VK_WARNING, VK_ERROR } vk_severity;

/* `text` is the message as the tools print it, with no last newline. It lasts for the call. */
typedef void vk_diag_handler(void *user, vk_severity severity, const char *text);

/* For one thread at a time. It must outlive every object that it is given to. */
typedef struct vk_diag vk_diag;

/* A null handler drops the messages. Returns null when memory runs out. */
vk_diag *vk_diag_new(vk_diag_handler *handler, void *user);
void vk_diag_free(vk_diag *diag);

#ifdef __cplusplus
}
#endif

#endif
