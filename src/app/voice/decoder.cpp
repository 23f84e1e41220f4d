#include "app/voice/decoder.hpp"

#include <algorithm>
#include <mutex>

#include <pocketsphinx.h>
#include <sphinxbase/err.h>

#include "app/voice/model.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace airlens::voice {
namespace {

constexpr const char* command_search = "commands";
constexpr const char* phrase_search = "phrases";
constexpr const char* phone_search = "phones";
constexpr const char* talk_search = "talk";

/// PocketSphinx counts in steps of 2^10 logarithms to the base 1.0001.
constexpr double nats_per_step = 0.1024;

void require(bool succeeded, std::string_view action) {
  if (!succeeded) throw base::Failure("the speech recogniser could not {}", action);
}

ps_decoder_t* load_model() {
  if (const std::string problem = model_problem(); !problem.empty()) {
    throw base::Failure("{}", problem);
  }
  static std::mutex globals;  // Loading writes to the library's own.
  const std::scoped_lock lock(globals);
  err_set_logfp(nullptr);
  const std::unique_ptr<cmd_ln_t, decltype(&cmd_ln_free_r)> settings(
      cmd_ln_init(nullptr, ps_args(), TRUE, "-hmm",
                  (model_folder() / acoustics_folder).string().c_str(),
                  // Scoring every state gives the searches one scale.
                  "-compallsen", "yes",
                  // An utterance comes cut to size and denoised.
                  "-remove_silence", "no", "-remove_noise", "no",
                  // One pass each, with wide beams and a bound on the work.
                  "-bestpath", "no", "-fwdflat", "no", "-pl_window", "0", "-allphone_ci", "yes",
                  "-beam", "1e-80", "-pbeam", "1e-80", "-wbeam", "1e-60", "-maxhmmpf", "2000",
                  "-maxwpf", "10", nullptr),
      cmd_ln_free_r);
  ps_decoder_t* sphinx = settings ? ps_init(settings.get()) : nullptr;
  if (sphinx == nullptr) {
    throw base::Failure("cannot load the speech model in {}; reinstall pocketsphinx-en-us",
                        model_folder().string());
  }
  ps_get_feat(sphinx)->cmn = CMN_NONE;  // See remove_channel.
  return sphinx;
}

using Language = std::unique_ptr<ngram_model_t, decltype(&ngram_model_free)>;

Language load_language(ps_decoder_t* sphinx) {
  Language language(
      ngram_model_read(ps_get_config(sphinx), (model_folder() / language_file).string().c_str(),
                       NGRAM_BIN, ps_get_logmath(sphinx)),
      ngram_model_free);
  require(language != nullptr, "load its model of English; reinstall pocketsphinx-en-us");
  return language;
}

WordSet commonest_words(ngram_model_t* language) {
  constexpr std::size_t wanted = 12'000;
  std::vector<std::pair<int32, int32>> ranked;  // Log probability and word.
  const auto count = static_cast<int32>(ngram_model_get_counts(language)[0]);
  for (int32 word = 0; word < count; ++word) {
    int32 order = 0;
    ranked.emplace_back(ngram_ng_prob(language, word, nullptr, 0, &order), word);
  }
  std::ranges::sort(ranked, std::greater{});
  ranked.resize(std::min(ranked.size(), wanted));
  WordSet words;
  for (const auto& entry : ranked) words.emplace(ngram_word(language, entry.second));
  return words;
}

/// Adds only the words in use, which is many times quicker than loading the whole dictionary.
void add_words(ps_decoder_t* sphinx, const Pronunciations& pronunciations) {
  for (const auto& [word, ways] : pronunciations) {
    for (std::size_t way = 0; way < ways.size(); ++way) {
      const std::string entry = way == 0 ? word : fmt::format("{}({})", word, way + 1);
      require(ps_add_word(sphinx, entry.c_str(), ways[way].c_str(), FALSE) >= 0, "add a word");
    }
  }
}

/// Leaves out the arcs whose words are not among the `known`.
void add_search(ps_decoder_t* sphinx, const char* name, const Grammar& commands,
                const Pronunciations& known) {
  logmath_t* logarithms = ps_get_logmath(sphinx);
  const std::unique_ptr<fsg_model_t, decltype(&fsg_model_free)> grammar(
      fsg_model_init(name, logarithms, 1, commands.states), fsg_model_free);
  grammar->start_state = Grammar::start;
  grammar->final_state = Grammar::end;
  for (const auto& [from, to, word, cost] : commands.arcs) {
    const int weight = logmath_ln_to_log(logarithms, -cost);
    if (word.empty()) {
      fsg_model_null_trans_add(grammar.get(), from, to, weight);
    } else if (known.contains(word)) {
      fsg_model_trans_add(grammar.get(), from, to, weight,
                          fsg_model_word_add(grammar.get(), word.c_str()));
    }
  }
  // The search takes only one wordless arc at a time.
  glist_free(fsg_model_null_trans_closure(grammar.get(), nullptr));
  // Naming the fillers leaves out [SPEECH], which would swallow the rest of a sentence.
  constexpr int every_state = -1;
  fsg_model_add_silence(grammar.get(), "<sil>", every_state, 0.1F);
  fsg_model_add_silence(grammar.get(), "[NOISE]", every_state, 1e-4F);
  require(ps_set_fsg(sphinx, name, grammar.get()) == 0, "take the commands");
}

/// "room" for "room(2)", and nothing for a silence or a noise.
std::string plain_word(std::string_view entry) {
  if (entry == "SIL" || entry.find_first_of("<[+") == 0) return {};
  return std::string(entry.substr(0, entry.find('(')));
}

std::vector<float*> rows_of(Features& features) {
  std::vector<float*> rows;
  rows.reserve(features.size());
  for (auto& frame : features) rows.push_back(frame.data());
  return rows;
}

/// Takes out the colouring of microphone and room, as the mean cepstrum. The mean of a word or two
/// is mostly that of their own sounds, so it is drawn towards the mean of speech at large.
void remove_channel(Features& features, const float* usual_mean) {
  constexpr float usual_frames = 60;
  const auto frames = static_cast<float>(features.size());
  for (std::size_t i = 0; i < features.front().size(); ++i) {
    float sum = 0;
    for (const auto& frame : features) sum += frame[i];
    const float weight = i == 0 ? 0 : usual_frames;  // Loudness has no usual value.
    const float mean = (sum + weight * usual_mean[i]) / (frames + weight);
    for (auto& frame : features) frame[i] -= mean;
  }
}

}  // namespace

Decoder::Decoder(const Grammar& grammar, const Grammar& phrases) : sphinx_(load_model(), ps_free) {
  const Language language = load_language(sphinx_.get());
  WordSet words = commonest_words(language.get());
  for (const Grammar::Arc& arc : grammar.arcs) words.insert(arc.word);
  const Pronunciations pronunciations = look_up(words);
  for (const Grammar::Arc& arc : grammar.arcs) {
    if (arc.word.empty() || pronunciations.contains(arc.word) ||
        grammar.optional_words.contains(arc.word))
      continue;
    throw base::Failure("the speech model does not know the word {}", base::in_quotes(arc.word));
  }
  add_words(sphinx_.get(), pronunciations);
  require(ps_set_lm(sphinx_.get(), talk_search, language.get()) == 0, "take its model of English");
  if (!grammar.arcs.empty()) add_search(sphinx_.get(), command_search, grammar, pronunciations);
  if (!phrases.arcs.empty()) add_search(sphinx_.get(), phrase_search, phrases, pronunciations);
  require(ps_set_allphone(sphinx_.get(), phone_search, nullptr) == 0, "set up its phone loop");
}

Features Decoder::analyse(std::span<const std::int16_t> sound) {
  fe_t* front_end = ps_get_fe(sphinx_.get());
  fe_start_stream(front_end);
  fe_start_utt(front_end);
  Features features(sound.size() / (model_rate / 100) + 1);
  const std::int16_t* next = sound.data();
  std::size_t left = sound.size();
  auto frames = static_cast<int32>(features.size());
  require(
      fe_process_frames(front_end, &next, &left, rows_of(features).data(), &frames, nullptr) >= 0 &&
          frames > 0,
      "analyse the sound");
  features.resize(static_cast<std::size_t>(frames));
  remove_channel(features, ps_get_feat(sphinx_.get())->cmn_struct->cmn_mean);
  return features;
}

Reading Decoder::as_command(const Features& features) { return read(command_search, features); }

Reading Decoder::as_phrase(const Features& features) { return read(phrase_search, features); }

Reading Decoder::as_phones(const Features& features) { return read(phone_search, features); }

Reading Decoder::as_talk(const Features& features) { return read(talk_search, features); }

Reading Decoder::read(const char* search, const Features& features) {
  ps_decoder_t* sphinx = sphinx_.get();
  Features copy = features;  // The library wants to be free to change them.
  require(ps_set_search(sphinx, search) == 0 && ps_start_stream(sphinx) == 0 &&
              ps_start_utt(sphinx) == 0 &&
              ps_process_cep(sphinx, rows_of(copy).data(), static_cast<int>(copy.size()), FALSE,
                             TRUE) >= 0 &&
              ps_end_utt(sphinx) == 0,
          "decode the sound");
  Reading reading;
  for (ps_seg_t* part = ps_seg_iter(sphinx); part != nullptr; part = ps_seg_next(part)) {
    if (std::string_view(ps_seg_word(part)) == "(NULL)") continue;  // A wordless arc.
    int first = 0;
    int last = 0;
    ps_seg_frames(part, &first, &last);
    int32 acoustic = 0;
    int32 language = 0;
    int32 backoff = 0;
    ps_seg_prob(part, &acoustic, &language, &backoff);
    reading.push_back({plain_word(ps_seg_word(part)), first, last + 1, nats_per_step * acoustic,
                       nats_per_step * language});
  }
  return reading;
}

}  // namespace airlens::voice
