/** Logs what no handler caught in the same way as any other programming error. */
namespace Gangway.UncaughtErrors {
  addEventListener("error", ({ error }) => ApiError.ignore(error));
  addEventListener("unhandledrejection", ({ reason }) => ApiError.ignore(reason));
}
