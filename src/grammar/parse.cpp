#include "grammar/parse.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/job.h"
#include "grammar/characters.h"
#include "grammar/notation/misreadings.h"
#include "grammar/notation/openings.h"
#include "grammar/notation/punctuation.h"
#include "grammar/notation/reading.h"
#include "grammar/notation/settings.h"
#include "grammar/notation/values.h"

namespace frond::grammar {
namespace {

constexpr std::size_t kMaxErrors = 20;
/// Every copy of a grammar carries them.
constexpr std::size_t kMaxRemarks = 100'000;

bool is_setting(const Statement& statement, std::string_view key) {
  return statement.key && statement.key->name == key;
}

/// `r = 0.9` is a rule for `r`, unless an expression uses that name.
bool may_name_a_number(const Statement& statement) {
  return statement.role == Role::rule && statement.sign == "=" && name_at(statement.head) == statement.head;
}

/// Whether a word, or the alternatives of a rule, hold one of `marks` outside their weights.
bool holds_symbol(const Sheet& sheet, std::string_view text, std::string_view marks) {
  while (true) {
    const std::string_view bar = find_spaced_bar(sheet, text);
    const std::string_view word = bar.empty() ? text : before(text, bar);
    const std::string_view colon = find_mark(word, ":");
    if (!find_mark(colon.empty() ? word : before(word, colon), marks).empty()) return true;
    if (bar.empty()) return false;
    text = after(text, bar);
  }
}

bool any_word_holds(const Sheet& sheet, std::span<const Statement> statements, std::string_view marks) {
  return std::any_of(statements.begin(), statements.end(), [&](const Statement& statement) {
    return (statement.role == Role::rule || is_setting(statement, "axiom")) &&
           holds_symbol(sheet, statement.value, marks);
  });
}

bool bars_divide_alternatives(const Sheet& sheet, std::span<const Statement> statements) {
  const auto has_bar = [&](const Statement& statement) {
    return statement.role == Role::rule && !find_spaced_bar(sheet, statement.value).empty();
  };
  return std::any_of(statements.begin(), statements.end(), has_bar) &&
         !any_word_holds(sheet, statements, "+-&^\\/|$");
}

/// Reads statements into a grammar, in the order in which they depend on one another.
class Assembler {
 public:
  Assembler(const Sheet& sheet, std::span<Statement> statements)
      : statements_(statements), reading_(sheet, grammar_) {
    reading_.diagnostics = sheet.diagnostics();
    reading_.bars_divide = bars_divide_alternatives(sheet, statements);
    reading_.digits_are_symbols = any_word_holds(sheet, statements, "0123456789");
    reading_.find_define = [this](std::string_view name) { return find_define(name); };
  }

  /// Whether reading has turned a rule into a define, so that it must be done again.
  bool found_define() const { return found_define_; }

  Parsed run() {
    gather_defines();
    each([](const Statement& s) { return is_setting(s, "modules"); }, &Assembler::read_setting);
    each([](const Statement& s) { return s.role == Role::define; }, &Assembler::read_define);
    each([](const Statement& s) { return is_setting(s, "axiom"); }, &Assembler::read_setting);
    each([](const Statement& s) { return s.role != Role::setting; }, &Assembler::read_body);
    each([](const Statement& s) { return s.key && !is_setting(s, "modules") && !is_setting(s, "axiom"); },
         &Assembler::read_setting);
    if (!failed() && grammar_.axioms.empty()) {
      add_error({Severity::error,
                 {1, 1},
                 std::string(statements_.empty() ? "the grammar is empty" : "there is no axiom") +
                     "; add a line such as 'axiom: F'"});
    }
    if (!failed()) finish();

    Parsed parsed{.diagnostics = std::move(reading_.diagnostics), .past_limit = past_limit_};
    tidy(parsed.diagnostics);
    if (std::none_of(parsed.diagnostics.begin(), parsed.diagnostics.end(), is_error))
      parsed.grammar = std::move(grammar_);
    return parsed;
  }

 private:
  struct Naming {
    Statement* statement = nullptr;
    std::optional<std::uint32_t> index;
    bool being_read = false;
  };

  static bool is_error(const Diagnostic& diagnostic) { return diagnostic.severity == Severity::error; }

  bool failed() const {
    return std::any_of(reading_.diagnostics.begin(), reading_.diagnostics.end(), is_error);
  }

  void add_error(const Diagnostic& error) {
    reading_.diagnostics.push_back(error);
    ++errors_;
  }

  /// One mistake does not hide those in other statements.
  template <typename Test>
  void each(Test test, void (Assembler::*read)(const Statement&)) {
    for (const Statement& statement : statements_) {
      if (errors_ == kMaxErrors || past_limit_ || !test(statement)) continue;
      try {
        (this->*read)(statement);
      } catch (const LimitError& error) {
        past_limit_ = true;
        add_error(error.diagnostic());
      } catch (const Error& error) {
        add_error(error.diagnostic());
      }
    }
  }

  void gather_defines() {
    for (Statement& statement : statements_) {
      if (statement.role != Role::define && !may_name_a_number(statement)) continue;
      Naming& naming = namings_[statement.head];
      const bool is_taken = naming.statement && naming.statement->role == Role::define;
      if (is_taken && statement.role == Role::define) {
        reading_.warn(statement.head,
                      cited(statement.head) + " is defined again; this value is the one used");
      }
      if (!is_taken || statement.role == Role::define) naming.statement = &statement;
    }
  }

  /// Reads a define when it is first needed, so each comes after those that it uses.
  std::optional<std::uint32_t> find_define(std::string_view name) {
    const auto found = namings_.find(name);
    if (found == namings_.end()) return std::nullopt;
    Naming& naming = found->second;
    ++define_uses_;
    if (naming.index) return naming.index;
    if (naming.being_read) reading_.fail(name, cited(name) + " is defined in terms of itself");
    if (defines_being_read_ == kMaxForwardDefines) {
      reading_.fail(name, "too many defines wait on later ones; put each below those that it uses");
    }
    found_define_ |= std::exchange(naming.statement->role, Role::define) != Role::define;

    Define define{std::string(name), {{}}, reading_.sheet.place_of(naming.statement->whole)};
    naming.being_read = true;
    ++defines_being_read_;
    const auto record = [&] {
      --defines_being_read_;
      Scope scope{.defines = reading_.define_values};
      reading_.define_values.push_back(evaluate(define.expression, scope));
      naming.index = static_cast<std::uint32_t>(grammar_.defines.size());
      grammar_.defines.push_back(std::move(define));
    };
    try {
      define.expression = read_expression(reading_, naming.statement->value);
    } catch (const Error&) {
      record();  // So that its uses bring no further errors.
      throw;
    }
    record();
    return naming.index;
  }

  void read_define(const Statement& statement) {
    if (statement.head.empty())
      reading_.fail(statement.head, "a name is missing here, as in '#define r 0.9'");
    if (statement.value.begin() == statement.head.end() && statement.value.starts_with('(')) {
      reading_.fail(statement.value, "a define names a number, and cannot take parameters");
    }
    find_define(statement.head);
  }

  void read_setting(const Statement& statement) {
    const Key& key = *statement.key;
    const bool is_again = !keys_given_.insert(key.name).second;
    if (is_again && key.value != ValueKind::list && key.name != "shapes" && key.print) {
      reading_.warn(statement.whole, cited(key.name) + " is set again; this value is the one used");
    }
    const std::size_t uses_before = define_uses_;
    key.read(reading_, statement.value);
    if (define_uses_ > uses_before && key.print) {
      grammar_.formulas.push_back(
          {std::string(key.name), std::string(statement.value), reading_.sheet.place_of(statement.value)});
    }
  }

  void read_body(const Statement& statement) {
    if (statement.role == Role::rule) {
      std::vector<Rule> rules = read_rules(reading_, statement);
      std::move(rules.begin(), rules.end(), std::back_inserter(*section_));
    } else if (statement.role == Role::table) {
      const auto entry = tables_.emplace(statement.head, grammar_.tables.size());
      if (entry.second) grammar_.tables.push_back({std::string(statement.head)});
      section_ = &grammar_.tables[entry.first->second].rules;
    } else if (statement.role == Role::interpret || statement.role == Role::decompose) {
      start_pass(statement.role == Role::interpret ? grammar_.interpret : grammar_.decompose,
                 statement.value);
    } else if (statement.role == Role::title) {
      grammar_.name = read_text(reading_.sheet, statement.value);
    } else if (statement.role == Role::stray) {
      fail_at_stray(reading_, statement.whole);
    }
  }

  void start_pass(Pass& pass, std::string_view count) {
    section_ = &pass.rules;
    if (count.empty()) return;
    const std::uint64_t times = read_whole_number(reading_, count);
    if (times > kMaxDepth) {
      throw LimitError(cited(count) + " times is past the limit of 100,000", reading_.sheet.place_of(count));
    }
    pass.times = static_cast<int>(times);
  }

  void finish() {
    for (const Statement& statement : statements_) {
      if (!is_setting(statement, "modules")) continue;
      for (const std::string_view name : fields_of(unquoted(statement.value), " \t\n,"))
        reading_.alphabet.symbol(name);
    }
    keep_remarks();
    drop_repeats(grammar_);
    settle_steps();
    warn_of_idle_rules(grammar_, reading_.diagnostics);
    warn_of_doubtful_text(reading_, statements_);
  }

  void keep_remarks() {
    std::size_t count = 0;
    reading_.sheet.each_comment([&](const Sheet::Comment& comment) {
      if (comment.blanks.begin() > statements_[0].whole.begin() || !comment.original.starts_with('#')) return;
      if (++count <= kMaxRemarks) grammar_.remarks.emplace_back(trim(comment.original.substr(1)));
    });
    if (count <= kMaxRemarks) return;
    reading_.diagnostics.push_back(
        {Severity::note, {}, "only the first 100,000 comments at the top are kept as the grammar's credits"});
  }

  /// Fills in what `draw` and `move` leave unsaid.
  void settle_steps() {
    const bool has_draw = keys_given_.contains("draw");
    if (!has_draw) grammar_.draw = symbols_by_default(grammar_, "FG", grammar_.move);
    if (!keys_given_.contains("move")) grammar_.move = symbols_by_default(grammar_, "fg", grammar_.draw);
    const std::vector<Symbol> more = has_draw ? std::vector<Symbol>() : symbols_drawn_for_want_of_f(grammar_);
    if (more.empty()) return;
    grammar_.draw.insert(grammar_.draw.end(), more.begin(), more.end());
    reading_.diagnostics.push_back({Severity::note,
                                    {},
                                    "there is no F, so " + cited(print_symbols(grammar_, more)) +
                                        " will draw; a 'draw:' line chooses other symbols"});
  }

  /// Puts diagnostics in the order of the text, and drops warnings where there are too many to read.
  static void tidy(std::vector<Diagnostic>& diagnostics) {
    std::stable_sort(diagnostics.begin(), diagnostics.end(), [](const Diagnostic& a, const Diagnostic& b) {
      return std::pair(a.place.line, a.place.column) < std::pair(b.place.line, b.place.column);
    });
    std::size_t kept = 0;
    std::erase_if(diagnostics, [&](const Diagnostic& d) { return !is_error(d) && ++kept > kMaxDiagnostics; });
  }

  /// Each may nest 200 deep, and together they must fit a thread's stack.
  static constexpr int kMaxForwardDefines = 16;

  std::span<Statement> statements_;
  Grammar grammar_;
  Reading reading_;
  std::vector<Rule>* section_ = &grammar_.rules;
  std::map<std::string_view, Naming> namings_;
  std::map<std::string_view, std::size_t> tables_;
  std::set<std::string_view> keys_given_;
  std::size_t errors_ = 0;
  std::size_t define_uses_ = 0;
  int defines_being_read_ = 0;
  bool past_limit_ = false;
  bool found_define_ = false;
};

}  // namespace

Parsed parse(std::string_view text) {
  Sheet sheet(text);
  std::vector<Statement> statements = outline(sheet);
  const std::size_t rules_and_strays =
      std::count_if(statements.begin(), statements.end(),
                    [](const Statement& s) { return s.role == Role::rule || s.role == Role::stray; });
  if (statements.size() > kMaxStatements || rules_and_strays > kMaxRules) {
    const Diagnostic error{Severity::error, sheet.place_of(statements.back().whole),
                           "this grammar is past the limit of 2,000,000 rules, or of 8,000,000 statements"};
    return {.diagnostics = {error}, .past_limit = true};
  }
  while (true) {
    Assembler assembler(sheet, statements);
    Parsed parsed = assembler.run();
    if (!assembler.found_define()) return parsed;
  }
}

Grammar parse_or_throw(std::string_view text) {
  Parsed parsed = parse(text);
  for (const Diagnostic& diagnostic : parsed.diagnostics) {
    if (diagnostic.severity != Severity::error) continue;
    if (parsed.past_limit) throw LimitError(diagnostic.message, diagnostic.place);
    throw Error(diagnostic.message, diagnostic.place);
  }
  return std::move(*parsed.grammar);
}

Word parse_word(std::string_view text, Grammar& grammar) {
  const Sheet sheet(text, Sheet::Comments::none);
  Reading reading(sheet, grammar);
  use_defines_of_grammar(reading);
  return read_word(reading, sheet.text());
}

}  // namespace frond::grammar
