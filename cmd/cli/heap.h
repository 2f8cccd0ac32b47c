/* A heap that takes few page faults: they are much of a short run, above all in a VM. */
#ifndef VK_CMD_CLI_HEAP_H
#define VK_CMD_CLI_HEAP_H

/* Call it before the first allocation. free() the result, which may be NULL, after the last. */
void *cli_prepare_heap(void);

#endif
