#include <cstdio>

#include <fcntl.h>
#include <unistd.h>

#include "app/voice/listener.hpp"
#include "voice/studio.hpp"

namespace airlens::testing {
namespace {

TEST_CASE("Any rate, sample format and channel count is heard") {
  const Words format = GENERATE(
      Words{"-r", "8000", "-e", "u-law"},  //
      Words{"-r", "11025", "-b", "8"}, Words{"-r", "22050", "-b", "16", "-B"},
      Words{"-r", "48000", "-b", "24", "-c", "6"}, Words{"-r", "96000", "-e", "float", "-b", "64"});
  CAPTURE(format);
  CHECK(hear(wav_bytes(speak("slt", "generate mesh"), format)) == Words{"generate mesh"});
}

TEST_CASE("Quiet, clipped, offset and one-sided recordings are heard") {
  const Words effects = GENERATE(Words{"gain", "-40"}, Words{"gain", "18"}, Words{"dcshift", "0.3"},
                                 Words{"remix", "0", "1"});
  CAPTURE(effects);
  CHECK(hear(wav_bytes(speak("slt", "compute flow"), {"-b", "16"}, effects)) ==
        Words{"compute flow"});
}

TEST_CASE("A recording may begin and end with no silence") {
  const Sound first = cropped(speak("slt", "scan room"));
  CHECK(hear(wav_bytes(first)) == Words{"scan room"});
  CHECK(hear(wav_bytes(joined({first, silence(0.6), cropped(speak("slt", "set outflow"))}))) ==
        Words{"scan room", "set outflow"});
}

TEST_CASE("Commands between talk are heard in order, and spelt as given") {
  const Words said{"set inflow", "now where did I put my pen", "solve time dependent problem",
                   "set inflow"};
  CHECK(hear(wav_bytes(speak_all("slt", said, 0.6)),
             {"Solve time-dependent problem", "Set inflow"}) ==
        Words{"Set inflow", "Solve time-dependent problem", "Set inflow"});
}

TEST_CASE("A command that ends a long speech is not heard, but the next one is") {
  const Words said{
      "when everybody has finally arrived and found a chair and had some coffee and read the "
      "agenda and agreed on the minutes of the last meeting we will generate mesh",
      "create source"};
  CHECK(hear(wav_bytes(speak_all("slt", said, 0.6))) == Words{"create source"});
}

TEST_CASE("Silence, noise and tones hold no commands") {
  CHECK(hear(wav_bytes(silence(2))).empty());
  CHECK(hear(wav_bytes(silence(0.001))).empty());
  for (const char* kind : {"whitenoise", "brownnoise", "sine", "square"}) {
    CAPTURE(kind);
    CHECK(hear(wav_bytes(silence(0.5), {"-b", "16"}, {"synth", kind, "pad", "1", "1"})).empty());
  }
}

TEST_CASE("A WAV file of unknown length, as written to a pipe, is read") {
  const Outcome piped = Process({"espeak-ng", "-v", "en-us", "--stdout", "generate mesh"}).finish();
  CHECK(hear(piped.out) == Words{"generate mesh"});
}

TEST_CASE("A bad sound file is refused by name") {
  const Scratch scratch;
  const std::string good = wav_bytes(silence(1));
  const std::vector<std::pair<std::filesystem::path, std::string>> files{
      {scratch / "missing.wav", "no such file"},
      {scratch.write("nothing.wav", ""), "is empty"},
      {scratch.write("no-samples.wav", wav_bytes(silence(1), {}, {"trim", "0", "0"})), "is empty"},
      {scratch.write("half.wav", good.substr(0, good.size() / 2)), "cut off"},
      {scratch.write("header.wav", good.substr(0, 30)), "cut off"},
      {scratch.write("text.wav", "scan room\n"), "not a WAV file"},
      {scratch.write("aiff.wav", wav_bytes(silence(1), {"-t", "aiff"})), "not a WAV file"},
      {scratch.write("no-channels.wav", std::string(good).replace(22, 1, 1, '\0')), "cannot read"}};
  for (const auto& entry : files) {
    CHECK_THAT(refusal([&] { voice::hear_file(entry.first, {"help"}); }),
               mentions(entry.first.string()) && mentions(entry.second));
  }
}

TEST_CASE("A missing speech model names its package") {
  CHECK(voice::model_problem().empty());
  const Scratch scratch;
  const Setting model("AIRLENS_SPEECH_MODEL", scratch / "none");
  CHECK_THAT(voice::model_problem(), mentions("pocketsphinx-en-us"));
  CHECK_THROWS_AS(hear(wav_bytes(silence(1))), base::Failure);
  CHECK_THROWS_WITH(hear(wav_bytes(silence(1))), mentions("pocketsphinx-en-us"));
}

TEST_CASE("A phrase that the model cannot say is named") {
  CHECK_THROWS_WITH(hear(wav_bytes(silence(1)), {"show zzyqx"}), mentions("zzyqx"));
}

TEST_CASE("The recogniser prints nothing") {
  const Scratch scratch;
  const std::string wav = wav_bytes(speak_all("slt", {"scan room", "what a day"}, 1));
  std::fflush(nullptr);
  const int log = open(scratch.write("log", "").c_str(), O_WRONLY);
  const int out = dup(STDOUT_FILENO);
  const int err = dup(STDERR_FILENO);
  dup2(log, STDOUT_FILENO);
  dup2(log, STDERR_FILENO);
  CHECK_NOTHROW(hear(wav));
  std::fflush(nullptr);
  dup2(out, STDOUT_FILENO);
  dup2(err, STDERR_FILENO);
  for (const int descriptor : {log, out, err}) close(descriptor);
  CHECK(contents(scratch / "log").empty());
}

}  // namespace
}  // namespace airlens::testing
