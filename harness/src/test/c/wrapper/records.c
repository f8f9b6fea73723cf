#include "records.h"

#include <pthread.h>
#include <stdlib.h>

enum { BUCKET_BITS = 16 };

typedef struct Node {
    struct Node *next;
    const void *handle;
    RecordKind kind;
    max_align_t record[];
} Node;

static Node *buckets[1 << BUCKET_BITS];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

// The link to the handle's node, or the null link that ends its bucket.
static Node **link_to(RecordKind kind, const void *handle) {
    Node **link = &buckets[(uint64_t)(uintptr_t)handle * 0x9E3779B97F4A7C15u >> (64 - BUCKET_BITS)];
    while (*link && ((*link)->handle != handle || (*link)->kind != kind)) link = &(*link)->next;
    return link;
}

static void remove_at(Node **link) {
    Node *node = *link;
    if (node) *link = node->next;
    free(node);
}

void *remember(RecordKind kind, const void *handle, size_t size) {
    Node *node = calloc(1, sizeof *node + size);
    if (!node) abort();
    pthread_mutex_lock(&lock);
    Node **link = link_to(kind, handle);
    remove_at(link);
    *node = (Node){*link, handle, kind};
    *link = node;
    pthread_mutex_unlock(&lock);
    return node->record;
}

void *recall(RecordKind kind, const void *handle) {
    pthread_mutex_lock(&lock);
    Node *node = *link_to(kind, handle);
    pthread_mutex_unlock(&lock);
    return node ? node->record : NULL;
}

void forget(RecordKind kind, const void *handle) {
    pthread_mutex_lock(&lock);
    remove_at(link_to(kind, handle));
    pthread_mutex_unlock(&lock);
}

void forget_owned_by(RecordKind kind, const void *owner) {
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < 1 << BUCKET_BITS; i++) {
        for (Node **link = &buckets[i]; *link;) {
            const void *const *record = (const void *)(*link)->record;
            if ((*link)->kind == kind && *record == owner) remove_at(link);
            else link = &(*link)->next;
        }
    }
    pthread_mutex_unlock(&lock);
}
