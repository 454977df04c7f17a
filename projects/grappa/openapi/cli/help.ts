export const HELP = `Generates Angular clients, types and mocks from an OpenAPI document.

Usage: ngx-grappa generate <path or URL> [options]

  --out <folder>        Where the files go. Default: src/app/api
  --name <name>         Tells two APIs apart: "billing" gives provideBillingApi
  --tags <a,b>          Keeps only the operations with these tags
  --operations <a,b>    Keeps only these operations, by their id
  --dates               Gives Date objects for dates, in both directions
  --remote-refs         Follows a $ref to a URL
  --prettier            Formats the files with your project's Prettier
  --check               Writes nothing, and fails if the files are out of date
  -h, --help            Shows this
  -v, --version         Shows the version

Exit codes: 0 done, 1 failed or out of date, 2 wrong usage.`;
