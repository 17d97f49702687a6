#include "platform/file_lock.hpp"
#include "platform/file_stamp.hpp"
#include "platform/output_file.hpp"

#include "platform/conditions.hpp"
#include "support/temporary_folder.hpp"

#include <gmock/gmock.h>

namespace wobbly::test {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;

TEST(OutputFile, ShowsTheOldContentsUntilCommitted) {
    const TemporaryFolder folder;
    OutputFile output(folder.write("a", "old"));
    output.write("new text");
    output.seek(4);
    output.write("n");
    EXPECT_EQ(folder.read("a"), "old");
    output.commit();
    EXPECT_EQ(folder.read("a"), "new next");
    EXPECT_THAT(folder.names(), ElementsAre("a"));
}

TEST(OutputFile, NamesTheCause) {
    const TemporaryFolder folder;
    EXPECT_THAT(error_of([&] { put(folder / "no/a", ""); }), EndsWith((folder / "no").string() + " does not exist"));
    EXPECT_THAT(error_of([&] { put(folder.path(), ""); }), HasSubstr("is a folder"));
    EXPECT_THAT(error_of([&] { put("", ""); }), HasSubstr("no name"));
}

TEST(FileLock, HasOneHolderAtATime) {
    const TemporaryFolder folder;
    auto lock = FileLock::try_acquire(folder / "lock");
    EXPECT_NE(lock, nullptr);
    EXPECT_EQ(FileLock::try_acquire(folder / "lock"), nullptr);
    lock.reset();
    EXPECT_THAT(folder.names(), ElementsAre());
    EXPECT_EQ(FileLock::try_acquire(folder / "no/lock"), nullptr);
}

TEST(FileStamp, TellsAReplacedFileFromTheSameOne) {
    const TemporaryFolder folder;
    const auto before = file_stamp(folder.write("a", "one"));
    EXPECT_EQ(file_stamp(folder / "a"), before);
    put(folder / "a", "two");
    EXPECT_NE(file_stamp(folder / "a"), before);
    EXPECT_FALSE(file_stamp(folder.path()));
}

} // namespace
} // namespace wobbly::test
