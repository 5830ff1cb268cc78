#include "ui/input.h"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <cctype>

namespace frond::ui {
namespace {

constexpr int kModifiers = GLFW_MOD_SHIFT | GLFW_MOD_CONTROL | GLFW_MOD_ALT | GLFW_MOD_SUPER;

/// GLFW numbers keys by where they lie on a US keyboard, and a shortcut should follow what is printed on
/// them. A key that bears no ASCII character, as on a Cyrillic keyboard, keeps its US meaning.
int key_by_name(int key, int scancode) {
  if (key == GLFW_KEY_KP_ENTER) return GLFW_KEY_ENTER;
  const char* name = glfwGetKeyName(key, scancode);
  if (name == nullptr || name[0] <= ' ' || name[1] != '\0') return key;
  return std::toupper(static_cast<unsigned char>(name[0]));
}

bool is_printable(int key) { return key < GLFW_KEY_ESCAPE; }
bool is_modifier(int key) { return key >= GLFW_KEY_LEFT_SHIFT && key <= GLFW_KEY_RIGHT_SUPER; }

}  // namespace

Input::Input(GLFWwindow* window) : window_(window) {
  glfwSetWindowUserPointer(window, this);
  glfwSetCursorPosCallback(window, [](GLFWwindow* w, double x, double y) {
    push(w, {Kind::move, {static_cast<float>(x), static_cast<float>(y)}});
  });
  glfwSetCursorEnterCallback(window, [](GLFWwindow* w, int entered) {
    if (entered == GLFW_FALSE) push(w, {Kind::move, {-FLT_MAX, -FLT_MAX}});
  });
  glfwSetMouseButtonCallback(window, [](GLFWwindow* w, int button, int action, int) {
    if (button < ImGuiMouseButton_COUNT)
      push(w, {.kind = Kind::button, .code = button, .down = action == GLFW_PRESS});
  });
  glfwSetScrollCallback(window, [](GLFWwindow* w, double x, double y) {
    push(w, {Kind::wheel, {static_cast<float>(x), static_cast<float>(y)}});
  });
  glfwSetKeyCallback(window, [](GLFWwindow* w, int key, int scancode, int action, int modifiers) {
    if (key == GLFW_KEY_UNKNOWN) return;
    push(w, {Kind::key, {}, key_by_name(key, scancode), modifiers & kModifiers, action != GLFW_RELEASE});
  });
  glfwSetCharCallback(window, [](GLFWwindow* w, unsigned character) {
    push(w, {.kind = Kind::character, .code = static_cast<int>(character)});
  });
  glfwSetDropCallback(window, [](GLFWwindow* w, int count, const char** paths) {
    for (int index = 0; index < count; ++index) push(w, {.kind = Kind::drop, .path = paths[index]});
  });
  glfwSetWindowCloseCallback(window, [](GLFWwindow* w) { push(w, {Kind::close}); });
  glfwSetWindowRefreshCallback(window, [](GLFWwindow* w) { push(w, {}); });
  glfwSetFramebufferSizeCallback(window, [](GLFWwindow* w, int, int) { push(w, {}); });
  glfwSetWindowContentScaleCallback(window, [](GLFWwindow* w, float, float) { push(w, {}); });
  glfwSetWindowIconifyCallback(window, [](GLFWwindow* w, int) { push(w, {}); });
}

Input::~Input() { glfwSetWindowUserPointer(window_, nullptr); }

void Input::push(GLFWwindow* window, Event event) {
  auto* input = static_cast<Input*>(glfwGetWindowUserPointer(window));
  if (input != nullptr) input->queue_.push_back(std::move(event));
}

bool Input::asked_to_close() const {
  return std::any_of(queue_.begin(), queue_.end(),
                     [](const Event& event) { return event.kind == Kind::close; });
}

Arrivals Input::deal() {
  Arrivals arrivals;
  // A click has a frame to itself, so that it lands where the pointer was and on what was there.
  for (bool first = true; !queue_.empty() && (first || queue_.front().kind != Kind::button); first = false) {
    const bool more = take(queue_.front(), arrivals);
    queue_.pop_front();
    if (!more) break;
  }
  ImGuiIO& io = ImGui::GetIO();
  io.MousePos = pointer_;
  std::copy(buttons_.begin(), buttons_.end(), io.MouseDown);
  return arrivals;
}

bool Input::take(const Event& event, Arrivals& arrivals) {
  ImGuiIO& io = ImGui::GetIO();
  switch (event.kind) {
    case Kind::move:
      // A drag carries on outside the window.
      if (ImGui::IsMousePosValid(&event.amount) || !ImGui::IsAnyMouseDown()) pointer_ = event.amount;
      return true;
    case Kind::button:
      buttons_[event.code] = event.down;
      return false;
    case Kind::wheel:
      io.MouseWheelH += event.amount.x;
      io.MouseWheel += event.amount.y;
      return !(queue_.size() > 1 && queue_[1].kind == Kind::move);
    case Kind::key:
      return take_key(event, arrivals);
    case Kind::character:
      io.AddInputCharacter(event.code);
      arrivals.keystrokes.push_back({.character = static_cast<char32_t>(event.code)});
      return !(io.WantTextInput && queue_.size() > 1 && queue_[1].down && !is_printable(queue_[1].code));
    case Kind::drop:
      arrivals.dropped.push_back(event.path);
      return true;
    case Kind::close:
      arrivals.close = true;
      return false;
    case Kind::repaint:
      return true;
  }
  return true;
}

bool Input::take_key(const Event& event, Arrivals& arrivals) {
  ImGuiIO& io = ImGui::GetIO();
  bool* down = io.KeysDown;
  // Outside a field Tab is ours, and ImGui would take it as a wish to enter one.
  down[event.code] = event.down && (event.code != GLFW_KEY_TAB || io.WantTextInput);
  io.KeyCtrl = down[GLFW_KEY_LEFT_CONTROL] || down[GLFW_KEY_RIGHT_CONTROL];
  io.KeyShift = down[GLFW_KEY_LEFT_SHIFT] || down[GLFW_KEY_RIGHT_SHIFT];
  io.KeyAlt = down[GLFW_KEY_LEFT_ALT] || down[GLFW_KEY_RIGHT_ALT];
  if (is_modifier(event.code)) return true;
  if (event.down) arrivals.keystrokes.push_back({event.code, event.modifiers});

  // One of ImGui's fields must see each change of a key that is not just a character.
  const bool chord = (event.modifiers & ~GLFW_MOD_SHIFT) != 0;
  if (io.WantTextInput) return is_printable(event.code) && !chord;
  // These may open or close something, and what is typed next is meant for whatever then has the keyboard.
  return !event.down || !(chord || event.code == GLFW_KEY_ESCAPE || event.code == GLFW_KEY_ENTER);
}

}  // namespace frond::ui
