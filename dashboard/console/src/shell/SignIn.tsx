import { path } from "../studio/http";
import { Form } from "../ui/Form";

function signIn(linkOrToken: string): void {
  location.assign(path`/sign-in?token=${linkOrToken.trim().replace(/^.*[?&]token=/, "")}`);
}

export function SignIn() {
  return (
    <main className="door">
      <h1>Sign in to Open Lines</h1>
      {location.search === "?refused" && (
        <p role="alert" className="notice error">
          That link is wrong or has been revoked. Ask the host for a new one.
        </p>
      )}
      <p className="quiet">
        Open the link that <code>./openlines</code> printed after “Ready”, or the invitation that the host sent you. You
        can also paste it here.
      </p>
      <Form
        fields={[{ name: "token", label: "Link or token", type: "secret", required: true }]}
        action="Sign in"
        save={({ token }) => signIn(token as string)}
      />
    </main>
  );
}
