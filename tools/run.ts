/** Runs a tool that returns its complaints; any complaint makes the exit code 1. */
export async function runTool(tool: () => Promise<string[]> | string[]): Promise<void> {
  let complaints: string[];
  try {
    complaints = await tool();
  } catch (error) {
    complaints = [(error as Error).message];
  }
  for (const complaint of complaints) console.error(complaint);
  if (complaints.length > 0) process.exitCode = 1;
}
