/* A plugin for QEMU 7.2, which writes to standard error how many instructions its guest ran.
 * Debian ships no header for plugins, so the functions that it needs are declared here. */
#include <inttypes.h>
#include <stdio.h>

struct qemu_plugin_tb;
typedef uint64_t plugin_id;
enum { QEMU_PLUGIN_INLINE_ADD_U64 };

size_t qemu_plugin_tb_n_insns(const struct qemu_plugin_tb *block);
void qemu_plugin_register_vcpu_tb_exec_inline(struct qemu_plugin_tb *block, int operation,
                                              void *counter, uint64_t amount);
void qemu_plugin_register_vcpu_tb_trans_cb(plugin_id id,
                                           void (*callback)(plugin_id, struct qemu_plugin_tb *));
void qemu_plugin_register_atexit_cb(plugin_id id, void (*callback)(plugin_id, void *), void *data);

const int qemu_plugin_version = 1;

static uint64_t total;

/* QEMU calls this once for each straight block of code. Each run of it then adds its length. */
static void instrument(plugin_id id, struct qemu_plugin_tb *block) {
  (void)id;
  const size_t len = qemu_plugin_tb_n_insns(block);
  qemu_plugin_register_vcpu_tb_exec_inline(block, QEMU_PLUGIN_INLINE_ADD_U64, &total, len);
}

static void report(plugin_id id, void *stream) {
  (void)id;
  fprintf(stream, "%" PRIu64 "\n", total);
}

int qemu_plugin_install(plugin_id id, const void *info, int argc, char **argv) {
  (void)info, (void)argc, (void)argv;
  qemu_plugin_register_vcpu_tb_trans_cb(id, instrument);
  qemu_plugin_register_atexit_cb(id, report, stderr);
  return 0;
}
