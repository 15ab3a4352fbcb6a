using Swpm.Pipeline.Slurm;

namespace Swpm.Pipeline.Tests.Slurm;

public class SbatchOptionsTests
{
    [Theory]
    [InlineData("--clusters=far")]
    [InlineData("--clusters far")]
    [InlineData("--cluster=far")]
    [InlineData("-M far")]
    [InlineData("-Mfar")]
    [InlineData("-HMfar")]
    [InlineData("-Mnear --cluster-constraint=big -vM far -J -Mnear")]
    public void The_cluster_is_found_in_every_spelling(string words) =>
        Assert.Equal("far", Read(words).Clusters);

    [Theory]
    [InlineData("--quiet -c 2", "-c 2")]
    [InlineData("--qu --qos=x", "--qos=x")]
    [InlineData("-Q", "")]
    [InlineData("-HQc2", "-H -c2")]
    [InlineData("-JQ -p Q", "-JQ -p Q")]
    [InlineData("--site-option value --exclusive=user -koff", "--site-option value --exclusive=user -koff")]
    public void Quiet_is_left_out_and_the_rest_is_passed_on(string words, string expected) =>
        Assert.Equal(expected, string.Join(' ', Read(words).PassedOn));

    [Theory]
    [InlineData("--array=%3")]
    [InlineData("--arr %3")]
    [InlineData("-a%3")]
    [InlineData("-Ha %3")]
    public void A_throttle_is_found_in_every_spelling(string words) => Assert.Equal("%3", Read(words).Throttle);

    [Theory]
    [InlineData("-Ht2", 15)]
    [InlineData("--time 0:02:30", 15)]
    [InlineData("-t 2 --time=60", 60)]
    [InlineData("--time=60 --time-min=2", 60)]
    [InlineData("--time=60 -J -t2", 60)]
    public void The_warning_follows_the_time_limit(string words, int seconds) =>
        Assert.Equal(seconds, Read(words).WarningSeconds);

    [Theory]
    [InlineData("--ar=0-3", "swpm chooses")]
    [InlineData("-Ha0-3", "swpm chooses")]
    [InlineData("--wr=date", "swpm chooses")]
    [InlineData("--hold script.sh", "not an option")]
    [InlineData("-c2 script.sh", "not an option")]
    [InlineData("-c 2 : -c 4", "not an option")]
    [InlineData("-M", "needs a value")]
    public void What_would_break_the_array_is_refused(string words, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(words)).Message);

    private static SbatchOptions Read(string words) => new(words.Split(' '));
}
