#include "cli/command.h"

namespace frond::cli {

Command derive_command();
Command convert_command();
Command list_command();

std::vector<Command> commands() {
  // clang-format off
  return {
      derive_command(),
      convert_command(),
      list_command(),
  };
  // clang-format on
}

}  // namespace frond::cli
