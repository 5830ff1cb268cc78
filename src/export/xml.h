#pragma once

#include <string>
#include <string_view>

namespace frond::exports {

/// `text` as the content of an element or an attribute. What XML cannot hold becomes U+FFFD.
std::string xml_escaped(std::string_view text);

/// The text that such content stands for.
std::string xml_unescaped(std::string_view content);

}  // namespace frond::exports
