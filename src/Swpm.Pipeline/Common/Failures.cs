namespace Swpm.Pipeline.Common;

/// <summary>Bad arguments or input, found before anything was written. Each line of the message is one mistake.</summary>
internal sealed class InputException(string message) : Exception(message);

/// <summary>A disk or a scheduler failed during the work. The message says what to do about it.</summary>
internal sealed class WorkFailedException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A run folder lacks shards, or holds damaged ones, that the command needs.</summary>
internal sealed class IncompleteRunException(string message) : Exception(message);
