
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE FUNCTION public.rename_quay_in_commitments() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN UPDATE public.commitments SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; RETURN NULL; END $$;
CREATE FUNCTION public.rename_quay_in_run_carry_over() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN UPDATE public.run_carry_over SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; RETURN NULL; END $$;
CREATE FUNCTION public.rename_quay_in_run_holds() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN UPDATE public.run_holds SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; RETURN NULL; END $$;
CREATE FUNCTION public.rename_quay_in_run_spells() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN UPDATE public.run_spells SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; RETURN NULL; END $$;
CREATE FUNCTION public.rename_quay_in_run_tentative() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN UPDATE public.run_tentative SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (NEW.call_id); RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_quays_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_quays_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_quays_truncate() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_quays_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (NEW.call_id); RETURN NULL; END $$;
CREATE FUNCTION public.watch_closures_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_closures_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_closures_truncate() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_closures_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_movement_rules_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_movement_rules_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_movement_rules_truncate() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_movement_rules_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quay_cargoes_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quay_cargoes_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quay_cargoes_truncate() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quay_cargoes_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quays_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quays_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quays_truncate() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quays_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_release_requests_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_release_requests_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_release_requests_truncate() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_stocks_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_stocks_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_stocks_truncate() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_stocks_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_tides_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_tides_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_tides_truncate() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_tides_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_vessel_calls_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_vessel_calls_truncate() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.alert_log (
    alert_id integer NOT NULL,
    scope character varying(20) NOT NULL,
    kind character varying(40) NOT NULL,
    subject character varying(190) NOT NULL,
    call_id character varying(190),
    message text NOT NULL,
    raised_at timestamp with time zone NOT NULL,
    resolved_at timestamp with time zone,
    is_open smallint,
    send_after_epoch_s double precision DEFAULT 0
);
CREATE SEQUENCE public.alert_log_alert_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.alert_log_alert_id_seq OWNED BY public.alert_log.alert_id;
CREATE VIEW public.alerts AS
 SELECT alert_log.alert_id,
    alert_log.raised_at,
    alert_log.kind,
    alert_log.call_id,
    alert_log.message
   FROM public.alert_log
  WHERE (alert_log.is_open = 1);
CREATE TABLE public.berthplan_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.call_causes (
    call_id character varying(190) NOT NULL,
    departed_at timestamp with time zone NOT NULL,
    closures_digest character varying(16) NOT NULL,
    wait_hours double precision NOT NULL,
    work_hours double precision NOT NULL,
    not_ready_hours double precision NOT NULL,
    closure_hours double precision NOT NULL,
    tide_hours double precision NOT NULL,
    movement_rule_hours double precision NOT NULL,
    stoppage_hours double precision NOT NULL
);
CREATE TABLE public.call_quays (
    call_id character varying(190) NOT NULL,
    quay character varying(190) NOT NULL,
    handling_hours double precision,
    CONSTRAINT call_quays_handling_hours_is_a_positive_number CHECK (((handling_hours > (0)::double precision) AND (handling_hours < ('1000000000000000'::numeric)::double precision)))
);
CREATE TABLE public.run_carry_over (
    run_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    state character varying(20) NOT NULL,
    quay character varying(190),
    from_m double precision,
    to_m double precision,
    remaining_hours double precision
);
CREATE TABLE public.runs (
    run_id integer NOT NULL,
    planning_day date NOT NULL,
    revision integer,
    status character varying(20) NOT NULL,
    planned_at timestamp with time zone NOT NULL,
    day_starts_at timestamp with time zone,
    day_ends_at timestamp with time zone,
    horizon_starts_at timestamp with time zone,
    horizon_ends_at timestamp with time zone,
    method character varying(20),
    quality character varying(20),
    objective double precision,
    lower_bound double precision,
    gap double precision,
    seconds double precision,
    digest character varying(64),
    error text,
    send_after_epoch_s double precision,
    live_since timestamp with time zone,
    restores_revision integer,
    CONSTRAINT runs_only_committed_has_revision CHECK ((((status)::text = 'committed'::text) = (revision IS NOT NULL)))
);
CREATE VIEW public.carry_over AS
 SELECT run_carry_over.call_id,
    run_carry_over.vessel_name,
    run_carry_over.state,
    run_carry_over.quay,
    run_carry_over.from_m,
    run_carry_over.to_m,
    run_carry_over.remaining_hours,
    run_carry_over.run_id
   FROM public.run_carry_over
  WHERE (run_carry_over.run_id = ( SELECT runs.run_id
           FROM public.runs
          WHERE ((runs.status)::text = 'committed'::text)
          ORDER BY runs.run_id DESC
         LIMIT 1));
CREATE TABLE public.claim (
    claim_id integer NOT NULL,
    run_id integer,
    expires_epoch_s double precision,
    lease_s double precision
);
CREATE TABLE public.closures (
    closure_id integer NOT NULL,
    quay character varying(190),
    starts_at timestamp with time zone NOT NULL,
    ends_at timestamp with time zone NOT NULL,
    from_m double precision,
    to_m double precision,
    reason text,
    kind character varying(20) DEFAULT 'closed'::character varying,
    unloaders_out integer,
    CONSTRAINT closures_ends_at_is_after_starts_at CHECK ((ends_at > starts_at)),
    CONSTRAINT closures_ends_at_is_finite CHECK (((ends_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (ends_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT closures_from_m_is_a_number_from_0 CHECK (((from_m >= (0)::double precision) AND (from_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT closures_kind_is_known CHECK (((kind)::text = ANY ((ARRAY['closed'::character varying, 'no_movement'::character varying, 'no_work'::character varying])::text[]))),
    CONSTRAINT closures_starts_at_is_finite CHECK (((starts_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (starts_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT closures_to_m_is_a_positive_number CHECK (((to_m > (0)::double precision) AND (to_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT closures_to_m_is_past_from_m CHECK ((to_m > from_m)),
    CONSTRAINT closures_unloaders_out_is_a_positive_number CHECK (((unloaders_out > 0) AND ((unloaders_out)::numeric < '1000000000000000'::numeric)))
);
CREATE SEQUENCE public.closures_closure_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.closures_closure_id_seq OWNED BY public.closures.closure_id;
CREATE TABLE public.commitments (
    commitment_id integer NOT NULL,
    run_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    quay character varying(190) NOT NULL,
    from_m double precision NOT NULL,
    to_m double precision NOT NULL,
    berth_at timestamp with time zone NOT NULL,
    depart_at timestamp with time zone NOT NULL,
    berth_at_local timestamp without time zone NOT NULL,
    depart_at_local timestamp without time zone NOT NULL,
    eta timestamp with time zone NOT NULL,
    weight double precision NOT NULL,
    basis character varying(20) NOT NULL,
    terms text NOT NULL,
    why text NOT NULL,
    standing smallint,
    released_run_id integer,
    release_kind character varying(20),
    release_reason text,
    unloaders integer,
    unloaders_lost integer,
    work_hours double precision,
    work_done double precision,
    work_ends_at timestamp with time zone,
    began_at timestamp with time zone,
    missed_at timestamp with time zone,
    was_delayed smallint,
    was_reshared smallint,
    CONSTRAINT commitments_release_has_reason CHECK ((((standing IS NULL) = (release_reason IS NOT NULL)) AND (standing = 1))),
    CONSTRAINT commitments_stay_is_not_empty CHECK (((to_m > from_m) AND (depart_at > berth_at)))
);
CREATE VIEW public.commitment_history AS
 SELECT s.commitment_id,
    s.call_id,
    s.vessel_name,
    s.quay,
    s.from_m,
    s.to_m,
    s.berth_at,
    s.depart_at,
    s.berth_at_local,
    s.depart_at_local,
    s.basis,
    s.run_id,
    made.planned_at AS committed_at,
    s.released_run_id,
    ended.planned_at AS released_at,
    s.release_kind,
    s.release_reason,
    s.unloaders,
    COALESCE(s.work_ends_at, s.depart_at) AS work_ends_at
   FROM ((public.commitments s
     JOIN public.runs made ON ((made.run_id = s.run_id)))
     LEFT JOIN public.runs ended ON ((ended.run_id = s.released_run_id)));
CREATE SEQUENCE public.commitments_commitment_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.commitments_commitment_id_seq OWNED BY public.commitments.commitment_id;
CREATE TABLE public.vessel_calls (
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    loa_m double precision NOT NULL,
    eta timestamp with time zone NOT NULL,
    weight double precision DEFAULT 1,
    handling_hours double precision,
    imo character varying(20),
    cargo text,
    tonnes double precision,
    draft_m double precision,
    cancelled boolean DEFAULT false NOT NULL,
    berthed_at timestamp with time zone,
    berthed_quay character varying(190),
    berthed_from_m double precision,
    etd timestamp with time zone,
    departed_at timestamp with time zone,
    pinned_quay character varying(190),
    pinned_from_m double precision,
    pinned_at timestamp with time zone,
    depart_by timestamp with time zone,
    on_hold boolean DEFAULT false,
    follows character varying(190),
    arrived_at timestamp with time zone,
    ready_at timestamp with time zone,
    shifted_at timestamp with time zone,
    tonnes_left_at timestamp with time zone,
    nor_at timestamp with time zone,
    laytime_ends_at timestamp with time zone,
    sailing_draft_m double precision,
    laytime_hours double precision,
    laytime_tpd double precision,
    tonnes_left double precision,
    demurrage_per_day double precision,
    despatch_per_day double precision,
    turn_hours double precision,
    min_unloaders integer,
    max_unloaders integer,
    CONSTRAINT vessel_calls_arrived_at_is_finite CHECK (((arrived_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (arrived_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_berthed_at_is_finite CHECK (((berthed_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (berthed_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_berthed_from_m_is_a_number_from_0 CHECK (((berthed_from_m >= (0)::double precision) AND (berthed_from_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_call_id_is_not_blank CHECK (((TRIM(BOTH FROM call_id) <> ''::text) AND (length((call_id)::text) <= 760))),
    CONSTRAINT vessel_calls_cancelled_is_true_or_false CHECK ((cancelled = ANY (ARRAY[true, false]))),
    CONSTRAINT vessel_calls_demurrage_per_day_is_a_number_from_0 CHECK (((demurrage_per_day >= (0)::double precision) AND (demurrage_per_day < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_depart_by_is_finite CHECK (((depart_by >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (depart_by <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_departed_at_is_after_berthed_at CHECK ((departed_at > berthed_at)),
    CONSTRAINT vessel_calls_departed_at_is_finite CHECK (((departed_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (departed_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_despatch_per_day_is_a_number_from_0 CHECK (((despatch_per_day >= (0)::double precision) AND (despatch_per_day < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_draft_m_is_a_positive_number CHECK (((draft_m > (0)::double precision) AND (draft_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_eta_is_finite CHECK (((eta >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (eta <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_etd_is_finite CHECK (((etd >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (etd <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_handling_hours_is_a_positive_number CHECK (((handling_hours > (0)::double precision) AND (handling_hours < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_laytime_ends_at_is_finite CHECK (((laytime_ends_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (laytime_ends_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_laytime_hours_is_a_positive_number CHECK (((laytime_hours > (0)::double precision) AND (laytime_hours < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_laytime_tpd_is_a_positive_number CHECK (((laytime_tpd > (0)::double precision) AND (laytime_tpd < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_loa_m_is_a_positive_number CHECK (((loa_m > (0)::double precision) AND (loa_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_max_unloaders_is_a_positive_number CHECK (((max_unloaders > 0) AND ((max_unloaders)::numeric < '1000000000000000'::numeric))),
    CONSTRAINT vessel_calls_min_unloaders_is_a_positive_number CHECK (((min_unloaders > 0) AND ((min_unloaders)::numeric < '1000000000000000'::numeric))),
    CONSTRAINT vessel_calls_nor_at_is_finite CHECK (((nor_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (nor_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_on_hold_is_true_or_false CHECK ((on_hold = ANY (ARRAY[true, false]))),
    CONSTRAINT vessel_calls_pinned_at_is_finite CHECK (((pinned_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (pinned_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_pinned_from_m_is_a_number_from_0 CHECK (((pinned_from_m >= (0)::double precision) AND (pinned_from_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_pinned_from_m_needs_pinned_quay CHECK (((pinned_quay IS NOT NULL) OR (pinned_from_m IS NULL))),
    CONSTRAINT vessel_calls_ready_at_is_finite CHECK (((ready_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (ready_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_sailing_draft_m_is_a_positive_number CHECK (((sailing_draft_m > (0)::double precision) AND (sailing_draft_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_shifted_at_is_finite CHECK (((shifted_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (shifted_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_tonnes_is_a_number_from_0 CHECK (((tonnes >= (0)::double precision) AND (tonnes < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_tonnes_left_at_is_finite CHECK (((tonnes_left_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (tonnes_left_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_tonnes_left_is_a_number_from_0 CHECK (((tonnes_left >= (0)::double precision) AND (tonnes_left < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_turn_hours_is_a_number_from_0 CHECK (((turn_hours >= (0)::double precision) AND (turn_hours < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_weight_is_a_positive_number CHECK (((weight > (0)::double precision) AND (weight < ('1000000000000000'::numeric)::double precision)))
);
CREATE VIEW public.committed_plan AS
 SELECT s.call_id,
    COALESCE(c.vessel_name, s.vessel_name) AS vessel_name,
    s.quay,
    s.from_m,
    s.to_m,
    s.berth_at,
    s.depart_at,
    s.berth_at_local,
    s.depart_at_local,
    GREATEST((0.0)::double precision, COALESCE(
        CASE
            WHEN (((EXTRACT(epoch FROM (COALESCE(s.began_at, s.berth_at) - c.arrived_at)))::double precision / (3600)::double precision) >= (0)::double precision) THEN ((EXTRACT(epoch FROM (COALESCE(s.began_at, s.berth_at) - c.arrived_at)))::double precision / (3600)::double precision)
            ELSE NULL::double precision
        END, ((EXTRACT(epoch FROM (COALESCE(s.began_at, s.berth_at) - c.eta)))::double precision / (3600)::double precision), ((EXTRACT(epoch FROM (COALESCE(s.began_at, s.berth_at) - s.eta)))::double precision / (3600)::double precision))) AS wait_hours,
    s.run_id,
    s.basis,
    s.unloaders,
    COALESCE(s.work_ends_at, s.depart_at) AS work_ends_at
   FROM (public.commitments s
     LEFT JOIN public.vessel_calls c ON (((c.call_id)::text = (s.call_id)::text)))
  WHERE (s.standing = 1);
CREATE TABLE public.daemon_state (
    state_id integer NOT NULL,
    last_tick_at timestamp with time zone,
    tick_s double precision,
    webhook_since timestamp with time zone
);
CREATE TABLE public.run_tentative (
    run_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    quay character varying(190) NOT NULL,
    from_m double precision NOT NULL,
    to_m double precision NOT NULL,
    berth_at timestamp with time zone NOT NULL,
    depart_at timestamp with time zone NOT NULL,
    berth_at_local timestamp without time zone NOT NULL,
    depart_at_local timestamp without time zone NOT NULL,
    eta timestamp with time zone NOT NULL,
    weight double precision NOT NULL,
    basis character varying(20) NOT NULL,
    terms text NOT NULL,
    why text NOT NULL,
    unloaders integer,
    unloaders_lost integer,
    work_hours double precision,
    work_done double precision,
    work_ends_at timestamp with time zone,
    began_at timestamp with time zone,
    missed_at timestamp with time zone,
    CONSTRAINT run_tentative_stay_is_not_empty CHECK (((to_m > from_m) AND (depart_at > berth_at)))
);
CREATE VIEW public.demurrage AS
 SELECT terms.call_id,
    terms.vessel_name,
    (terms.counts_from + (round((terms.allowed * (3600)::double precision)) * '00:00:01'::interval)) AS laytime_ends_at,
    terms.work_ends_at,
    (round((((((((EXTRACT(epoch FROM (terms.work_ends_at - terms.counts_from)))::double precision / (3600)::double precision) - terms.allowed) / (24)::double precision) *
        CASE
            WHEN ((((EXTRACT(epoch FROM (terms.work_ends_at - terms.counts_from)))::double precision / (3600)::double precision) - terms.allowed) > (0)::double precision) THEN terms.demurrage_per_day
            ELSE terms.despatch_per_day
        END) + (0)::double precision))::numeric, 2))::double precision AS amount
   FROM ( SELECT c.call_id,
            c.vessel_name,
            c.demurrage_per_day,
            COALESCE(c.despatch_per_day, (0)::double precision) AS despatch_per_day,
            COALESCE(c.laytime_ends_at, f.nor_at,
                CASE
                    WHEN ((f.arrived_at IS NOT NULL) AND (COALESCE(((EXTRACT(epoch FROM (
                    CASE
                        WHEN (legs.call_id IS NULL) THEN COALESCE(s.began_at, s.berth_at, t.berth_at, c.berthed_at)
                        ELSE f.berthed_at
                    END - f.arrived_at)))::double precision / (3600)::double precision), (0)::double precision) >= (0)::double precision)) THEN f.arrived_at
                    WHEN (((EXTRACT(epoch FROM (
                    CASE
                        WHEN (legs.call_id IS NULL) THEN COALESCE(s.began_at, s.berth_at, t.berth_at, c.berthed_at)
                        ELSE f.berthed_at
                    END - f.eta)))::double precision / (3600)::double precision) < (0)::double precision) THEN
                    CASE
                        WHEN (legs.call_id IS NULL) THEN COALESCE(s.began_at, s.berth_at, t.berth_at, c.berthed_at)
                        ELSE f.berthed_at
                    END
                    ELSE f.eta
                END) AS counts_from,
                CASE
                    WHEN (c.laytime_ends_at IS NULL) THEN (COALESCE(c.turn_hours, (0)::double precision) + COALESCE(c.laytime_hours, (((24)::double precision * NULLIF(COALESCE(legs.tonnes, c.tonnes), (0)::double precision)) / c.laytime_tpd)))
                    ELSE (0)::double precision
                END AS allowed,
            COALESCE(s.work_ends_at, s.depart_at, t.work_ends_at, t.depart_at, c.departed_at) AS work_ends_at
           FROM ((((public.vessel_calls c
             LEFT JOIN ( WITH RECURSIVE links AS (
                         SELECT pairs.call_id,
                            pairs.follows
                           FROM ( SELECT c_2.call_id,
                                    c_2.follows,
                                    c_2.vessel_name,
                                    ahead.vessel_name AS name_ahead,
                                    regexp_replace((COALESCE(c_2.imo, ''::character varying))::text, '[^0-9]'::text, ''::text, 'g'::text) AS hull,
                                    regexp_replace((COALESCE(ahead.imo, ''::character varying))::text, '[^0-9]'::text, ''::text, 'g'::text) AS hull_ahead
                                   FROM (public.vessel_calls c_2
                                     JOIN public.vessel_calls ahead ON (((ahead.call_id)::text = (c_2.follows)::text)))
                                  WHERE (((c_2.follows)::text > ''::text) AND ((c_2.follows)::text <> (c_2.call_id)::text) AND (NOT c_2.cancelled) AND (NOT ahead.cancelled) AND (c_2.demurrage_per_day = ahead.demurrage_per_day) AND (COALESCE(c_2.despatch_per_day, (0)::double precision) = COALESCE(ahead.despatch_per_day, (0)::double precision)) AND (COALESCE(c_2.laytime_hours, (0)::double precision) = COALESCE(ahead.laytime_hours, (0)::double precision)) AND (COALESCE(c_2.laytime_tpd, (0)::double precision) = COALESCE(ahead.laytime_tpd, (0)::double precision)) AND (COALESCE(c_2.turn_hours, (0)::double precision) = COALESCE(ahead.turn_hours, (0)::double precision)) AND ((COALESCE(c_2.laytime_ends_at, ahead.laytime_ends_at) IS NULL) OR (((EXTRACT(epoch FROM (ahead.laytime_ends_at - c_2.laytime_ends_at)))::double precision / (3600)::double precision) = (0)::double precision)))) pairs
                          WHERE
                                CASE
                                    WHEN (replace(pairs.hull, '0'::text, ''::text) <> ''::text) THEN (pairs.hull = pairs.hull_ahead)
                                    ELSE ((replace(pairs.hull_ahead, '0'::text, ''::text) = ''::text) AND (pairs.vessel_name = pairs.name_ahead))
                                END
                        ), chains AS (
                         SELECT DISTINCT links.follows AS call_id,
                            links.follows AS first_id,
                            0 AS legs_before
                           FROM links
                          WHERE (NOT ((links.follows)::text IN ( SELECT links_1.call_id
                                   FROM links links_1)))
                        UNION ALL
                         SELECT links.call_id,
                            chains_1.first_id,
                            (chains_1.legs_before + 1)
                           FROM (chains chains_1
                             JOIN links ON (((links.follows)::text = (chains_1.call_id)::text)))
                        )
                 SELECT c_1.call_id,
                    chains.first_id,
                    sum(c_1.tonnes) OVER (PARTITION BY chains.first_id) AS tonnes,
                    row_number() OVER (PARTITION BY chains.first_id ORDER BY chains.legs_before DESC, c_1.eta DESC, (c_1.call_id COLLATE "C") DESC) AS place_from_last
                   FROM (chains
                     JOIN public.vessel_calls c_1 ON (((c_1.call_id)::text = (chains.call_id)::text)))) legs ON (((legs.call_id)::text = (c.call_id)::text)))
             LEFT JOIN public.vessel_calls f ON (((f.call_id)::text = (COALESCE(legs.first_id, c.call_id))::text)))
             LEFT JOIN public.commitments s ON ((((s.call_id)::text = (c.call_id)::text) AND (s.standing = 1))))
             LEFT JOIN public.run_tentative t ON ((((t.call_id)::text = (c.call_id)::text) AND (t.run_id = ( SELECT runs.run_id
                   FROM public.runs
                  WHERE ((runs.status)::text = 'committed'::text)
                  ORDER BY runs.run_id DESC
                 LIMIT 1)))))
          WHERE ((c.demurrage_per_day >= COALESCE(c.despatch_per_day, (0)::double precision)) AND (COALESCE(legs.place_from_last, (1)::bigint) = 1))) terms
  WHERE ((terms.allowed <= (87600)::double precision) AND ((((EXTRACT(epoch FROM (terms.work_ends_at - terms.counts_from)))::double precision / (3600)::double precision) - terms.allowed) IS NOT NULL));
CREATE TABLE public.edit_counter (
    counter_id integer NOT NULL,
    last_edit_id integer NOT NULL
);
CREATE TABLE public.edit_log (
    entry_id integer NOT NULL,
    edit_id integer NOT NULL,
    edited_at timestamp with time zone NOT NULL,
    user_name character varying(190) NOT NULL,
    table_name character varying(20) NOT NULL,
    row_key text NOT NULL,
    call_id text,
    field character varying(190) NOT NULL,
    old_value text,
    new_value text,
    undoes integer
);
CREATE SEQUENCE public.edit_log_entry_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.edit_log_entry_id_seq OWNED BY public.edit_log.entry_id;
CREATE TABLE public.edit_marks (
    edit_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    field character varying(20) NOT NULL,
    origin character varying(20),
    value text,
    marked_at timestamp with time zone
);
CREATE VIEW public.edits AS
 SELECT edit_log.edited_at,
    edit_log.user_name,
    edit_log.call_id,
    edit_log.field,
    edit_log.old_value,
    edit_log.new_value,
    edit_log.table_name,
    edit_log.row_key,
    edit_log.edit_id,
    edit_log.undoes
   FROM public.edit_log;
CREATE TABLE public.import_mappings (
    name character varying(190) NOT NULL,
    kind character varying(20) NOT NULL,
    headings text NOT NULL,
    sheets text NOT NULL,
    options text NOT NULL,
    saved_at timestamp with time zone NOT NULL
);
CREATE TABLE public.import_marks (
    call_id character varying(190) NOT NULL,
    field character varying(20) NOT NULL,
    origin character varying(20) NOT NULL,
    value text NOT NULL,
    marked_at timestamp with time zone NOT NULL
);
CREATE TABLE public.imported_contents (
    digest character varying(64) NOT NULL,
    file_name text NOT NULL,
    kind character varying(20) NOT NULL,
    is_whole_list boolean NOT NULL,
    imported_at timestamp with time zone NOT NULL,
    modified_at timestamp with time zone
);
CREATE TABLE public.imported_files (
    name_digest character varying(64) NOT NULL,
    file_name text NOT NULL,
    content_digest character varying(64) NOT NULL,
    tried_at timestamp with time zone NOT NULL,
    is_stored boolean NOT NULL,
    outcome text NOT NULL
);
CREATE TABLE public.quays (
    name character varying(190) NOT NULL,
    length_m double precision NOT NULL,
    depth_m double precision,
    rate_tph double precision,
    approach_depth_m double precision,
    default_handling_hours double precision,
    unloaders integer,
    unloader_rate_tph double precision,
    CONSTRAINT quays_approach_depth_m_is_a_positive_number CHECK (((approach_depth_m > (0)::double precision) AND (approach_depth_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quays_default_handling_hours_is_a_positive_number CHECK (((default_handling_hours > (0)::double precision) AND (default_handling_hours < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quays_depth_m_is_a_positive_number CHECK (((depth_m > (0)::double precision) AND (depth_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quays_length_m_is_a_positive_number CHECK (((length_m > (0)::double precision) AND (length_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quays_name_is_not_blank CHECK ((TRIM(BOTH FROM name) <> ''::text)),
    CONSTRAINT quays_rate_tph_is_a_positive_number CHECK (((rate_tph > (0)::double precision) AND (rate_tph < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quays_unloader_rate_tph_is_a_positive_number CHECK (((unloader_rate_tph > (0)::double precision) AND (unloader_rate_tph < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quays_unloaders_is_a_positive_number CHECK (((unloaders > 0) AND ((unloaders)::numeric < '1000000000000000'::numeric)))
);
CREATE VIEW public.monthly_figures AS
 SELECT stays.month,
    count(*) AS calls,
    avg(stays.wait_hours) AS mean_wait_hours,
    min(
        CASE
            WHEN ((100 * stays.place) >= (95 * stays.places)) THEN stays.wait_hours
            ELSE NULL::double precision
        END) AS p95_wait_hours,
    max(stays.wait_hours) AS max_wait_hours,
    sum((stays.weight * (stays.wait_hours + stays.stay_hours))) AS weighted_cost,
    (sum((stays.hull_m * stays.stay_hours)) / ((((24)::numeric * max(stays.days)))::double precision * ( SELECT sum(quays.length_m) AS sum
           FROM public.quays))) AS quay_use,
    sum(stays.changes) AS changed_commitments,
    sum(
        CASE
            WHEN (stays.amount > (0)::double precision) THEN stays.amount
            ELSE (0)::double precision
        END) AS demurrage,
    sum(
        CASE
            WHEN (stays.amount < (0)::double precision) THEN (- stays.amount)
            ELSE (0)::double precision
        END) AS despatch
   FROM ( SELECT to_char(s.berth_at_local, 'YYYY-MM'::text) AS month,
            p.wait_hours,
            s.weight,
            (s.to_m - s.from_m) AS hull_m,
            ((EXTRACT(epoch FROM (s.depart_at - COALESCE(s.began_at, s.berth_at))))::double precision / (3600)::double precision) AS stay_hours,
            d.amount,
            EXTRACT(day FROM (date_trunc('month'::text, s.berth_at_local) + '1 mon -1 days'::interval)) AS days,
            row_number() OVER (PARTITION BY (to_char(s.berth_at_local, 'YYYY-MM'::text)) ORDER BY p.wait_hours) AS place,
            count(*) OVER (PARTITION BY (to_char(s.berth_at_local, 'YYYY-MM'::text))) AS places,
            ( SELECT count(*) AS count
                   FROM public.commitments old_1
                  WHERE (((old_1.call_id)::text = (s.call_id)::text) AND (((old_1.release_kind)::text = ANY ((ARRAY['broken'::character varying, 'operator'::character varying])::text[])) OR (old_1.was_delayed = 1)))) AS changes
           FROM ((public.committed_plan p
             JOIN public.commitments s ON ((((s.call_id)::text = (p.call_id)::text) AND (s.standing = 1))))
             LEFT JOIN public.demurrage d ON (((d.call_id)::text = (s.call_id)::text)))) stays
  GROUP BY stays.month;
CREATE TABLE public.movement_rules (
    name character varying(190) NOT NULL,
    applies_to character varying(20) DEFAULT 'both'::character varying,
    quay character varying(190),
    min_loa_m double precision,
    min_draft_m double precision,
    from_time character varying(20),
    to_time character varying(20),
    spacing_minutes double precision,
    CONSTRAINT movement_rules_applies_to_is_known CHECK (((applies_to)::text = ANY ((ARRAY['berthing'::character varying, 'sailing'::character varying, 'both'::character varying])::text[]))),
    CONSTRAINT movement_rules_min_draft_m_is_a_number_from_0 CHECK (((min_draft_m >= (0)::double precision) AND (min_draft_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT movement_rules_min_loa_m_is_a_number_from_0 CHECK (((min_loa_m >= (0)::double precision) AND (min_loa_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT movement_rules_spacing_minutes_is_a_number_from_0 CHECK (((spacing_minutes >= (0)::double precision) AND (spacing_minutes < ('1000000000000000'::numeric)::double precision)))
);
CREATE TABLE public.outlook_stays (
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    quay character varying(190) NOT NULL,
    berth_at timestamp with time zone NOT NULL,
    depart_at timestamp with time zone NOT NULL,
    berth_early_at timestamp with time zone NOT NULL,
    berth_late_at timestamp with time zone NOT NULL,
    demurrage_amount double precision,
    made_at timestamp with time zone NOT NULL
);
CREATE VIEW public.outlook AS
 SELECT outlook_stays.call_id,
    outlook_stays.vessel_name,
    outlook_stays.quay,
    outlook_stays.berth_at,
    outlook_stays.depart_at,
    outlook_stays.berth_early_at,
    outlook_stays.berth_late_at,
    outlook_stays.demurrage_amount,
    outlook_stays.made_at
   FROM public.outlook_stays;
CREATE TABLE public.outlook_details (
    details_id integer NOT NULL,
    details text NOT NULL
);
CREATE TABLE public.page_key (
    secret character varying(190) NOT NULL
);
CREATE TABLE public.page_sessions (
    token_hash character varying(190) NOT NULL,
    user_name character varying(190) NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.page_users (
    name character varying(190) NOT NULL,
    role character varying(20) NOT NULL,
    password_hash text NOT NULL,
    CONSTRAINT page_users_role_is_known CHECK (((role)::text = ANY ((ARRAY['viewer'::character varying, 'planner'::character varying])::text[])))
);
CREATE VIEW public.port_time AS
 SELECT shares.call_id,
    shares.cause,
    shares.hours
   FROM ( SELECT f.call_id,
            causes.cause,
                CASE causes.cause
                    WHEN 'not_ready'::text THEN COALESCE(k.not_ready_hours, (0)::double precision)
                    WHEN 'closure'::text THEN COALESCE(k.closure_hours, (0)::double precision)
                    WHEN 'tide'::text THEN COALESCE(k.tide_hours, (0)::double precision)
                    WHEN 'movement_rule'::text THEN COALESCE(k.movement_rule_hours, (0)::double precision)
                    WHEN 'stoppage'::text THEN COALESCE(k.stoppage_hours, (0)::double precision)
                    WHEN 'queue'::text THEN ((((f.waiting - COALESCE(k.not_ready_hours, (0)::double precision)) - COALESCE(k.closure_hours, (0)::double precision)) - COALESCE(k.tide_hours, (0)::double precision)) - COALESCE(k.movement_rule_hours, (0)::double precision))
                    WHEN 'work'::text THEN (f.working - COALESCE(k.stoppage_hours, (0)::double precision))
                    WHEN 'waiting_to_sail'::text THEN f.sailing
                    ELSE NULL::double precision
                END AS hours
           FROM ((( SELECT finished.call_id,
                    finished.departed_at,
                    LEAST(finished.done, finished.berthed) AS sailing,
                    (finished.berthed - LEAST(finished.done, finished.berthed)) AS working,
                        CASE
                            WHEN (finished.arrived >= finished.berthed) THEN (finished.arrived - finished.berthed)
                            WHEN (finished.due >= finished.berthed) THEN (finished.due - finished.berthed)
                            ELSE (0)::double precision
                        END AS waiting
                   FROM ( SELECT c.call_id,
                            COALESCE(c.departed_at, s.depart_at) AS departed_at,
                            GREATEST((0.0)::double precision, ((EXTRACT(epoch FROM (COALESCE(c.departed_at, s.depart_at) - COALESCE(c.berthed_at, s.began_at, s.berth_at, c.departed_at))))::double precision / (3600)::double precision)) AS berthed,
                            ((EXTRACT(epoch FROM (COALESCE(c.departed_at, s.depart_at) - c.arrived_at)))::double precision / (3600)::double precision) AS arrived,
                            ((EXTRACT(epoch FROM (COALESCE(c.departed_at, s.depart_at) - c.eta)))::double precision / (3600)::double precision) AS due,
                            GREATEST((0.0)::double precision, COALESCE(((EXTRACT(epoch FROM (COALESCE(c.departed_at, s.depart_at) - s.work_ends_at)))::double precision / (3600)::double precision), (0)::double precision)) AS done
                           FROM ((public.vessel_calls c
                             LEFT JOIN public.commitments s ON ((((s.call_id)::text = (c.call_id)::text) AND (s.standing = 1))))
                             LEFT JOIN public.runs r ON ((r.run_id = ( SELECT runs.run_id
                                   FROM public.runs
                                  WHERE ((runs.status)::text = 'committed'::text)
                                  ORDER BY runs.run_id DESC
                                 LIMIT 1))))
                          WHERE (((c.berthed_at IS NOT NULL) OR (NOT c.cancelled)) AND ((c.departed_at IS NOT NULL) OR ((c.berthed_at IS NULL) AND (s.depart_at <= r.planned_at) AND ((r.live_since IS NULL) OR (s.berth_at < r.live_since)))))) finished) f
             CROSS JOIN ( SELECT 'not_ready'::text AS cause
                UNION ALL
                 SELECT 'closure'::text AS cause
                UNION ALL
                 SELECT 'tide'::text AS cause
                UNION ALL
                 SELECT 'movement_rule'::text AS cause
                UNION ALL
                 SELECT 'stoppage'::text AS cause
                UNION ALL
                 SELECT 'queue'::text AS cause
                UNION ALL
                 SELECT 'work'::text AS cause
                UNION ALL
                 SELECT 'waiting_to_sail'::text AS cause) causes)
             LEFT JOIN public.call_causes k ON ((((k.call_id)::text = (f.call_id)::text) AND (((EXTRACT(epoch FROM (f.departed_at - k.departed_at)))::double precision / (3600)::double precision) = (0)::double precision) AND (abs((k.wait_hours - f.waiting)) < (0.0001)::double precision) AND (abs((k.work_hours - f.working)) < (0.0001)::double precision))))) shares
  WHERE (shares.hours > (0.000001)::double precision);
CREATE TABLE public.quay_cargoes (
    quay character varying(190) NOT NULL,
    cargo character varying(190) NOT NULL,
    rate_tph double precision,
    unloader_rate_tph double precision,
    CONSTRAINT quay_cargoes_rate_tph_is_a_positive_number CHECK (((rate_tph > (0)::double precision) AND (rate_tph < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quay_cargoes_unloader_rate_tph_is_a_positive_number CHECK (((unloader_rate_tph > (0)::double precision) AND (unloader_rate_tph < ('1000000000000000'::numeric)::double precision)))
);
CREATE TABLE public.release_requests (
    request_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    reason text,
    handled_run_id integer
);
CREATE SEQUENCE public.release_requests_request_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.release_requests_request_id_seq OWNED BY public.release_requests.request_id;
CREATE VIEW public.run_history AS
 SELECT runs.run_id,
    runs.planning_day,
    runs.status,
    runs.objective,
    runs.lower_bound,
    runs.gap,
    runs.seconds,
    runs.revision,
    runs.method,
    runs.quality,
    runs.planned_at,
    runs.day_starts_at,
    runs.day_ends_at,
    runs.horizon_starts_at,
    runs.horizon_ends_at,
    runs.error
   FROM public.runs;
CREATE TABLE public.run_holds (
    run_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    quay character varying(190) NOT NULL,
    from_m double precision NOT NULL,
    to_m double precision NOT NULL,
    berth_at timestamp with time zone NOT NULL,
    depart_at timestamp with time zone NOT NULL,
    berth_at_local timestamp without time zone NOT NULL,
    depart_at_local timestamp without time zone NOT NULL,
    eta timestamp with time zone NOT NULL,
    weight double precision NOT NULL,
    basis character varying(20) NOT NULL,
    terms text NOT NULL,
    why text NOT NULL,
    unloaders integer,
    unloaders_lost integer,
    work_hours double precision,
    work_done double precision,
    work_ends_at timestamp with time zone,
    began_at timestamp with time zone,
    missed_at timestamp with time zone,
    CONSTRAINT run_holds_stay_is_not_empty CHECK (((to_m > from_m) AND (depart_at > berth_at)))
);
CREATE TABLE public.run_inputs (
    run_id integer NOT NULL,
    problem text NOT NULL,
    warm_start text NOT NULL,
    assignments text NOT NULL,
    seed integer NOT NULL,
    period_minutes integer NOT NULL,
    cost_unit double precision NOT NULL
);
CREATE TABLE public.run_spells (
    run_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    starts_at timestamp with time zone NOT NULL,
    ends_at timestamp with time zone NOT NULL,
    starts_at_local timestamp without time zone NOT NULL,
    quay character varying(190) NOT NULL,
    unloaders integer NOT NULL,
    min_unloaders integer NOT NULL,
    max_unloaders integer NOT NULL,
    quay_unloaders integer NOT NULL,
    joined_ends_at timestamp with time zone,
    joined_ends_at_local timestamp without time zone,
    unloaders_out integer,
    planned_unloaders integer
);
CREATE TABLE public.run_stocks (
    run_id integer NOT NULL,
    cargo character varying(190) NOT NULL,
    minimum_tonnes double precision NOT NULL,
    days_of_cover double precision,
    lowest_tonnes double precision NOT NULL,
    lowest_at timestamp with time zone NOT NULL,
    short_from timestamp with time zone,
    levels text NOT NULL
);
CREATE TABLE public.run_unplanned (
    run_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    reason text NOT NULL
);
CREATE SEQUENCE public.runs_run_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.runs_run_id_seq OWNED BY public.runs.run_id;
CREATE VIEW public.stock_outlook AS
 SELECT run_stocks.cargo,
    run_stocks.days_of_cover,
    run_stocks.lowest_tonnes,
    run_stocks.lowest_at,
    run_stocks.short_from
   FROM public.run_stocks
  WHERE (run_stocks.run_id = ( SELECT runs.run_id
           FROM public.runs
          WHERE ((runs.status)::text = 'committed'::text)
          ORDER BY runs.run_id DESC
         LIMIT 1));
CREATE TABLE public.stocks (
    cargo character varying(190) NOT NULL,
    tonnes double precision NOT NULL,
    counted_at timestamp with time zone NOT NULL,
    use_tpd double precision NOT NULL,
    minimum_tonnes double precision,
    shortage_cost_per_day double precision,
    CONSTRAINT stocks_counted_at_is_finite CHECK (((counted_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (counted_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT stocks_minimum_tonnes_is_a_number_from_0 CHECK (((minimum_tonnes >= (0)::double precision) AND (minimum_tonnes < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT stocks_shortage_cost_per_day_is_a_number_from_0 CHECK (((shortage_cost_per_day >= (0)::double precision) AND (shortage_cost_per_day < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT stocks_tonnes_is_a_number_from_0 CHECK (((tonnes >= (0)::double precision) AND (tonnes < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT stocks_use_tpd_is_a_number_from_0 CHECK (((use_tpd >= (0)::double precision) AND (use_tpd < ('1000000000000000'::numeric)::double precision)))
);
CREATE VIEW public.tentative_plan AS
 SELECT s.call_id,
    COALESCE(c.vessel_name, s.vessel_name) AS vessel_name,
    s.quay,
    s.from_m,
    s.to_m,
    s.berth_at,
    s.depart_at,
    s.berth_at_local,
    s.depart_at_local,
    GREATEST((0.0)::double precision, COALESCE(
        CASE
            WHEN (((EXTRACT(epoch FROM (COALESCE(s.began_at, s.berth_at) - c.arrived_at)))::double precision / (3600)::double precision) >= (0)::double precision) THEN ((EXTRACT(epoch FROM (COALESCE(s.began_at, s.berth_at) - c.arrived_at)))::double precision / (3600)::double precision)
            ELSE NULL::double precision
        END, ((EXTRACT(epoch FROM (COALESCE(s.began_at, s.berth_at) - c.eta)))::double precision / (3600)::double precision), ((EXTRACT(epoch FROM (COALESCE(s.began_at, s.berth_at) - s.eta)))::double precision / (3600)::double precision))) AS wait_hours,
    s.run_id,
    s.basis,
    s.unloaders,
    COALESCE(s.work_ends_at, s.depart_at) AS work_ends_at
   FROM (public.run_tentative s
     LEFT JOIN public.vessel_calls c ON (((c.call_id)::text = (s.call_id)::text)))
  WHERE (s.run_id = ( SELECT runs.run_id
           FROM public.runs
          WHERE ((runs.status)::text = 'committed'::text)
          ORDER BY runs.run_id DESC
         LIMIT 1));
CREATE TABLE public.tides (
    at timestamp with time zone NOT NULL,
    height_m double precision NOT NULL,
    CONSTRAINT tides_height_m_is_within_30_m CHECK (((height_m >= ('-30'::integer)::double precision) AND (height_m <= (30)::double precision)))
);
CREATE VIEW public.unloader_plan AS
 SELECT s.call_id,
    COALESCE(c.vessel_name, s.vessel_name) AS vessel_name,
    w.quay,
    w.starts_at,
    w.joined_ends_at AS ends_at,
    w.unloaders,
    w.starts_at_local,
    w.joined_ends_at_local AS ends_at_local
   FROM ((public.commitments s
     JOIN public.run_spells w ON (((w.run_id = s.run_id) AND ((w.call_id)::text = (s.call_id)::text))))
     LEFT JOIN public.vessel_calls c ON (((c.call_id)::text = (s.call_id)::text)))
  WHERE ((w.joined_ends_at IS NOT NULL) AND (s.standing = 1))
UNION ALL
 SELECT s.call_id,
    COALESCE(c.vessel_name, s.vessel_name) AS vessel_name,
    w.quay,
    w.starts_at,
    w.joined_ends_at AS ends_at,
    w.unloaders,
    w.starts_at_local,
    w.joined_ends_at_local AS ends_at_local
   FROM ((public.run_tentative s
     JOIN public.run_spells w ON (((w.run_id = s.run_id) AND ((w.call_id)::text = (s.call_id)::text))))
     LEFT JOIN public.vessel_calls c ON (((c.call_id)::text = (s.call_id)::text)))
  WHERE ((w.joined_ends_at IS NOT NULL) AND (s.run_id = ( SELECT runs.run_id
           FROM public.runs
          WHERE ((runs.status)::text = 'committed'::text)
          ORDER BY runs.run_id DESC
         LIMIT 1)));
CREATE VIEW public.unplanned_calls AS
 SELECT run_unplanned.call_id,
    run_unplanned.vessel_name,
    run_unplanned.reason,
    run_unplanned.run_id
   FROM public.run_unplanned
  WHERE (run_unplanned.run_id = ( SELECT runs.run_id
           FROM public.runs
          WHERE ((runs.status)::text = 'committed'::text)
          ORDER BY runs.run_id DESC
         LIMIT 1));
CREATE TABLE public.vessels (
    vessel_id integer NOT NULL,
    imo character varying(20),
    vessel_name text NOT NULL,
    loa_m double precision NOT NULL,
    CONSTRAINT vessels_loa_m_is_a_positive_number CHECK (((loa_m > (0)::double precision) AND (loa_m < ('1000000000000000'::numeric)::double precision)))
);
CREATE SEQUENCE public.vessels_vessel_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.vessels_vessel_id_seq OWNED BY public.vessels.vessel_id;
CREATE TABLE public.watched_calls (
    watch_id bigint NOT NULL,
    call_id character varying(190) NOT NULL
);
CREATE SEQUENCE public.watched_calls_watch_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.watched_calls_watch_id_seq OWNED BY public.watched_calls.watch_id;
ALTER TABLE ONLY public.alert_log ALTER COLUMN alert_id SET DEFAULT nextval('public.alert_log_alert_id_seq'::regclass);
ALTER TABLE ONLY public.closures ALTER COLUMN closure_id SET DEFAULT nextval('public.closures_closure_id_seq'::regclass);
ALTER TABLE ONLY public.commitments ALTER COLUMN commitment_id SET DEFAULT nextval('public.commitments_commitment_id_seq'::regclass);
ALTER TABLE ONLY public.edit_log ALTER COLUMN entry_id SET DEFAULT nextval('public.edit_log_entry_id_seq'::regclass);
ALTER TABLE ONLY public.release_requests ALTER COLUMN request_id SET DEFAULT nextval('public.release_requests_request_id_seq'::regclass);
ALTER TABLE ONLY public.runs ALTER COLUMN run_id SET DEFAULT nextval('public.runs_run_id_seq'::regclass);
ALTER TABLE ONLY public.vessels ALTER COLUMN vessel_id SET DEFAULT nextval('public.vessels_vessel_id_seq'::regclass);
ALTER TABLE ONLY public.watched_calls ALTER COLUMN watch_id SET DEFAULT nextval('public.watched_calls_watch_id_seq'::regclass);
INSERT INTO public.alert_log VALUES (1, 'plan', 'unknown_place', 'somewhere', 'somewhere', 'MV somewhere (somewhere): It is reported alongside, so all of spare is held for it until berthed_from_m says where.', '2026-03-02 06:00:00+00', NULL, 1, 0);
INSERT INTO public.alert_log VALUES (2, 'plan', 'unplanned_call', 'giant', 'giant', 'MV giant (giant): No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.', '2026-03-02 06:00:00+00', NULL, 1, 0);
INSERT INTO public.alert_log VALUES (3, 'plan', 'deadline_not_met', 'released', 'released', 'MV released (released): The plan does not meet its latest departure of 2026-03-03 03:00. It lies at main 440-540 m, 2026-03-03 02:00 to 2026-03-03 05:00.', '2026-03-02 06:00:00+00', '2026-03-02 09:00:00+00', NULL, 0);
INSERT INTO public.alert_log VALUES (4, 'plan', 'overstay', 'overstays', 'overstays', '海丰 O''Neill (overstays): It is overdue and keeps its place. Report its etd or departed_at.', '2026-03-03 06:00:00+00', NULL, 1, 0);
INSERT INTO public.berthplan_version VALUES ('0014');
INSERT INTO public.call_causes VALUES ('sailed', '2026-03-02 08:30:00+00', 'e8f3cd298f474211', 0.25, 2.25, 0, 0, 0, 0, 0);
INSERT INTO public.call_causes VALUES ('unloaded', '2026-03-02 08:45:00+00', 'e8f3cd298f474211', 0, 2.75, 0, 0, 0, 0, 0);
INSERT INTO public.call_causes VALUES ('released', '2026-03-03 05:00:00+00', 'e8f3cd298f474211', 0, 3, 0, 0, 0, 0, 0);
INSERT INTO public.call_causes VALUES ('slower', '2026-03-03 02:30:00+00', 'e8f3cd298f474211', 0, 4.5, 0, 0, 0, 0, 0);
INSERT INTO public.call_quays VALUES ('overstays', '二号', 30);
INSERT INTO public.call_quays VALUES ('unloaded', 'bulk', NULL);
INSERT INTO public.call_quays VALUES ('unloading', 'bulk', NULL);
INSERT INTO public.call_quays VALUES ('promised', 'bulk', NULL);
INSERT INTO public.call_quays VALUES ('following', 'bulk', NULL);
INSERT INTO public.claim VALUES (1, NULL, NULL, 60);
INSERT INTO public.closures VALUES (1, 'main', '2026-03-04 02:00:00+00', '2026-03-04 10:00:00+00', NULL, 300, 'works', 'closed', NULL);
INSERT INTO public.closures VALUES (2, '二号', '2026-03-05 14:00:00+00', '2026-03-06 00:00:00+00', NULL, NULL, NULL, 'closed', NULL);
INSERT INTO public.closures VALUES (3, NULL, '2026-03-06 10:00:00+00', '2026-03-06 14:00:00+00', NULL, NULL, 'fog', 'no_movement', NULL);
INSERT INTO public.closures VALUES (4, 'bulk', '2026-03-03 12:00:00+00', '2026-03-03 16:00:00+00', NULL, NULL, 'grab repair', 'no_work', 1);
INSERT INTO public.commitments VALUES (1, 1, 'unloaded', 'MV unloaded', 'bulk', 10, 210, '2026-03-02 06:00:00+00', '2026-03-02 08:30:00+00', '2026-03-02 06:00:00', '2026-03-02 08:30:00', '2026-03-02 06:00:00+00', 1, 'planned', '', 'Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It berths on arrival.', NULL, 2, 'amended', 'It is reported as departed: bulk 10-210 m, 2026-03-02 06:00 to 2026-03-02 08:45.', 2, NULL, 2.5, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (2, 1, 'sailed', 'MV sailed', 'main', 10, 110, '2026-03-02 06:00:00+00', '2026-03-02 08:00:00+00', '2026-03-02 06:00:00', '2026-03-02 08:00:00', '2026-03-02 06:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 100 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', NULL, 2, 'amended', 'It is reported as departed: main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30.', 1, NULL, 2, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (3, 1, 'overstays', '海丰 O''Neill', '二号', 10, 210, '2026-03-02 08:00:00+00', '2026-03-03 14:00:00+00', '2026-03-02 08:00:00', '2026-03-03 14:00:00', '2026-03-02 08:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it is not among the call''s quays.
Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
It berths on arrival.', NULL, 2, 'amended', 'It is reported alongside: 二号 12-212 m, 2026-03-02 08:30 to 2026-03-03 04:00.', NULL, NULL, 30, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (6, 1, 'cancelled', 'MV cancelled', 'main', 540, 740, '2026-03-02 14:00:00+00', '2026-03-03 00:00:00+00', '2026-03-02 14:00:00', '2026-03-03 00:00:00', '2026-03-02 14:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', NULL, 2, 'cancelled', 'The call was cancelled.', 1, NULL, 10, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (5, 1, 'late', 'MV late', 'main', 320, 520, '2026-03-02 10:00:00+00', '2026-03-02 20:00:00+00', '2026-03-02 10:00:00', '2026-03-02 20:00:00', '2026-03-02 10:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', NULL, 2, 'broken', 'Its ETA slipped to 2026-03-02 21:00, past its berthing time.', 1, NULL, 10, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (9, 1, 'released', 'MV released', 'main', 440, 540, '2026-03-03 02:00:00+00', '2026-03-03 05:00:00+00', '2026-03-03 02:00:00', '2026-03-03 05:00:00', '2026-03-03 02:00:00+00', 1, 'planned', 'None|None|None|2026-03-03 03:00:00+00:00', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 100 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
No plan was found that meets its latest departure of 2026-03-03 03:00.
It berths on arrival.', NULL, 2, 'operator', 'Released by an operator: pilot unavailable', 1, NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (4, 1, 'deep', 'MV deep', 'main', 10, 300, '2026-03-02 09:00:00+00', '2026-03-03 16:23:40+00', '2026-03-02 09:00:00', '2026-03-03 16:23:40', '2026-03-02 07:00:00+00', 8.5, 'planned', '', 'Quay bulk is ruled out: it does not take ore.
Quay spare is ruled out: it is 60 m long and the vessel 290 m.
Quay 二号 is ruled out: it is 240 m long and the vessel 290 m.
It waits for MV sailed (sailed) to leave at 2026-03-02 08:00.
It waits for 2.00 m of tide on the approach.
The stock of ore needs work on it to start by 2026-03-09 18:00.', NULL, 2, 'moved', 'It clashes with the changeover after MV sailed (sailed), at main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30. It keeps its turn, and slides to 2026-03-02 09:30.', 3, NULL, 31.39427516158818, NULL, NULL, NULL, NULL, 1, NULL);
INSERT INTO public.commitments VALUES (8, 1, 'slower', 'MV slower', 'main', 320, 420, '2026-03-02 22:00:00+00', '2026-03-03 02:00:00+00', '2026-03-02 22:00:00', '2026-03-03 02:00:00', '2026-03-02 22:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 100 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', NULL, 2, 'amended', 'Its handling time or ETD changed. It now leaves at 2026-03-03 02:30.', 1, NULL, 4, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (10, 2, 'unloaded', 'MV unloaded', 'bulk', 10, 210, '2026-03-02 06:00:00+00', '2026-03-02 08:45:00+00', '2026-03-02 06:00:00', '2026-03-02 08:45:00', '2026-03-02 06:00:00+00', 1, 'reported', '', 'It lies where and when it was reported.', 1, NULL, NULL, NULL, 2, NULL, 2.5, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (7, 1, 'unloading', 'MV unloading', 'bulk', 10, 290, '2026-03-02 22:00:00+00', '2026-03-04 18:19:17+00', '2026-03-02 22:00:00', '2026-03-04 18:19:17', '2026-03-02 22:00:00+00', 1, 'planned', '', 'Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It berths on arrival.', NULL, 4, 'amended', 'It is reported alongside: bulk 10-290 m, 2026-03-02 22:00 to 2026-03-04 18:56.', 3, NULL, 44.3213296398892, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (11, 2, 'sailed', 'MV sailed', 'main', 10, 110, '2026-03-02 06:15:00+00', '2026-03-02 08:30:00+00', '2026-03-02 06:15:00', '2026-03-02 08:30:00', '2026-03-02 06:00:00+00', 1, 'reported', '', 'It lies where and when it was reported.', 1, NULL, NULL, NULL, 1, NULL, 2, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (14, 2, 'slower', 'MV slower', 'main', 320, 420, '2026-03-02 22:00:00+00', '2026-03-03 02:30:00+00', '2026-03-02 22:00:00', '2026-03-03 02:30:00', '2026-03-02 22:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 100 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', 1, NULL, NULL, NULL, 1, NULL, 4.5, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (15, 2, 'late', 'MV late', 'main', 440, 640, '2026-03-02 21:00:00+00', '2026-03-03 07:00:00+00', '2026-03-02 21:00:00', '2026-03-03 07:00:00', '2026-03-02 21:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', 1, NULL, NULL, NULL, 1, NULL, 10, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (16, 2, 'released', 'MV released', 'main', 660, 760, '2026-03-03 02:00:00+00', '2026-03-03 05:00:00+00', '2026-03-03 02:00:00', '2026-03-03 05:00:00', '2026-03-03 02:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 100 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', 1, NULL, NULL, NULL, 1, NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (12, 2, 'overstays', '海丰 O''Neill', '二号', 12, 212, '2026-03-02 08:30:00+00', '2026-03-03 04:00:00+00', '2026-03-02 08:30:00', '2026-03-03 04:00:00', '2026-03-02 08:00:00+00', 1, 'reported', '', 'It lies where and when it was reported.', NULL, 3, 'amended', 'It has overstayed, and keeps its place until 2026-03-03 10:00.', NULL, NULL, 30, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (17, 3, 'overstays', '海丰 O''Neill', '二号', 12, 212, '2026-03-02 08:30:00+00', '2026-03-03 10:00:00+00', '2026-03-02 08:30:00', '2026-03-03 10:00:00', '2026-03-02 08:00:00+00', 1, 'overstay', '', 'It lies where and when it was reported.', 1, NULL, NULL, NULL, NULL, NULL, 30, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (18, 3, 'pinned', 'MV pinned', 'main', 650, 850, '2026-03-03 14:00:00+00', '2026-03-04 00:00:00+00', '2026-03-03 14:00:00', '2026-03-04 00:00:00', '2026-03-03 12:00:00+00', 1, 'planned', 'main|650.0|2026-03-03 14:00:00+00:00|None', 'Quay bulk is ruled out: the call is pinned to main.
Quay spare is ruled out: the call is pinned to main.
Quay 二号 is ruled out: the call is pinned to main.
It berths at its pinned time.', 1, NULL, NULL, NULL, 1, NULL, 10, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (19, 3, 'requested', 'MV requested', 'main', 320, 440, '2026-03-03 15:00:00+00', '2026-03-03 21:00:00+00', '2026-03-03 15:00:00', '2026-03-03 21:00:00', '2026-03-03 15:00:00+00', 1, 'planned', 'None|None|None|2026-03-04 18:00:00+00:00', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 120 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', 1, NULL, NULL, NULL, 1, NULL, 6, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (20, 3, 'promised', 'MV promised', 'bulk', 310, 510, '2026-03-03 22:00:00+00', '2026-03-04 07:00:00+00', '2026-03-03 22:00:00', '2026-03-04 07:00:00', '2026-03-03 22:00:00+00', 1, 'planned', '', 'Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It berths on arrival.', 1, NULL, NULL, NULL, 1, NULL, 9, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (13, 2, 'deep', 'MV deep', 'main', 10, 300, '2026-03-02 09:30:00+00', '2026-03-03 16:53:40+00', '2026-03-02 09:30:00', '2026-03-03 16:53:40', '2026-03-02 07:00:00+00', 8.5, 'planned', '', 'It clashes with the changeover after MV sailed (sailed), at main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30.', NULL, 4, 'amended', 'It is reported alongside: main 10-300 m, 2026-03-02 10:00 to 2026-03-03 23:00.', 3, NULL, 31.39427516158818, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (21, 4, 'deep', 'MV deep', 'main', 10, 300, '2026-03-02 10:00:00+00', '2026-03-03 23:00:00+00', '2026-03-02 10:00:00', '2026-03-03 23:00:00', '2026-03-02 07:00:00+00', 8.5, 'reported', '', 'It lies where and when it was reported.', 1, NULL, NULL, NULL, 3, NULL, 31.39427516158818, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (22, 4, 'unloading', 'MV unloading', 'bulk', 10, 290, '2026-03-02 22:00:00+00', '2026-03-04 18:56:04+00', '2026-03-02 22:00:00', '2026-03-04 18:56:04', '2026-03-02 21:00:00+00', 1, 'reported', '', 'It lies where and when it was reported.', 1, NULL, NULL, NULL, 3, NULL, 44.3213296398892, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.daemon_state VALUES (1, NULL, NULL, NULL);
INSERT INTO public.edit_counter VALUES (1, 1);
INSERT INTO public.edit_log VALUES (1, 1, '2026-12-21 03:24:37+00', 'root', 'vessel_calls', 'deep', 'deep', 'demurrage_per_day', NULL, '24000', NULL);
INSERT INTO public.edit_log VALUES (2, 1, '2026-12-21 03:24:37+00', 'root', 'vessel_calls', 'deep', 'deep', 'laytime_hours', NULL, '30', NULL);
INSERT INTO public.edit_marks VALUES (1, 'somewhere', 'berthed_at', 'status', '2026-03-02 06:00:00', '2026-03-02 06:00:00+00');
INSERT INTO public.import_mappings VALUES ('Agent', 'calls', '["선명", "ETA"]', '[]', '{"columns": {"선명": "vessel_name"}}', '2026-03-02 06:00:00+00');
INSERT INTO public.import_marks VALUES ('somewhere', 'berthed_at', 'status', '2026-03-02 06:00:00', '2026-03-02 06:00:00+00');
INSERT INTO public.imported_contents VALUES ('0000000000000000000000000000000000000000000000000000000000000000', 'lineup.csv', 'calls', true, '2026-03-02 06:00:00+00', '2026-03-02 06:00:00+00');
INSERT INTO public.imported_files VALUES ('0000000000000000000000000000000000000000000000000000000000000000', 'lineup.csv', '0000000000000000000000000000000000000000000000000000000000000000', '2026-03-02 06:00:00+00', true, '1 added');
INSERT INTO public.movement_rules VALUES ('day', 'both', NULL, 800, NULL, '06:00', '18:00', NULL);
INSERT INTO public.outlook_details VALUES (1, '{"made_at":"2026-03-03T06:30:00Z","ends_at":"2026-04-14T06:30:00Z","stays":[{"call_id":"overstays","vessel_name":"海丰 O''Neill","cargo":"coal","quay":"二号","from_m":12.0,"to_m":212.0,"arrival":"2026-03-02T08:00:00Z","berth_at":"2026-03-02T08:30:00Z","depart_at":"2026-03-03T10:00:00Z","berth_early_at":"2026-03-02T08:30:00Z","berth_late_at":"2026-03-02T08:30:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"deep","vessel_name":"MV deep","cargo":"ore","quay":"main","from_m":10.0,"to_m":300.0,"arrival":"2026-03-02T07:00:00Z","berth_at":"2026-03-02T10:00:00Z","depart_at":"2026-03-03T23:00:00Z","berth_early_at":"2026-03-02T10:00:00Z","berth_late_at":"2026-03-02T10:00:00Z","demurrage_amount":10000.0,"is_planned":true},{"call_id":"late","vessel_name":"MV late","cargo":null,"quay":"main","from_m":440.0,"to_m":640.0,"arrival":"2026-03-02T21:00:00Z","berth_at":"2026-03-02T21:00:00Z","depart_at":"2026-03-03T07:00:00Z","berth_early_at":"2026-03-02T21:00:00Z","berth_late_at":"2026-03-02T21:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"unloading","vessel_name":"MV unloading","cargo":"pellets","quay":"bulk","from_m":10.0,"to_m":290.0,"arrival":"2026-03-02T21:00:00Z","berth_at":"2026-03-02T22:00:00Z","depart_at":"2026-03-04T18:56:04Z","berth_early_at":"2026-03-02T22:00:00Z","berth_late_at":"2026-03-02T22:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"pinned","vessel_name":"MV pinned","cargo":null,"quay":"main","from_m":650.0,"to_m":850.0,"arrival":"2026-03-03T12:00:00Z","berth_at":"2026-03-03T14:00:00Z","depart_at":"2026-03-04T00:00:00Z","berth_early_at":"2026-03-03T14:00:00Z","berth_late_at":"2026-03-04T07:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"requested","vessel_name":"MV requested","cargo":null,"quay":"main","from_m":320.0,"to_m":440.0,"arrival":"2026-03-03T15:00:00Z","berth_at":"2026-03-03T15:00:00Z","depart_at":"2026-03-03T21:00:00Z","berth_early_at":"2026-03-03T15:00:00Z","berth_late_at":"2026-03-04T11:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"promised","vessel_name":"MV promised","cargo":"pellets","quay":"bulk","from_m":310.0,"to_m":510.0,"arrival":"2026-03-03T22:00:00Z","berth_at":"2026-03-03T22:00:00Z","depart_at":"2026-03-04T07:00:00Z","berth_early_at":"2026-03-03T22:00:00Z","berth_late_at":"2026-03-04T20:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"queued","vessel_name":"MV queued","cargo":null,"quay":"main","from_m":10.0,"to_m":710.0,"arrival":"2026-03-04T00:00:00Z","berth_at":"2026-03-04T10:00:00Z","depart_at":"2026-03-05T06:00:00Z","berth_early_at":"2026-03-04T10:00:00Z","berth_late_at":"2026-03-05T10:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"following","vessel_name":"MV following","cargo":"pellets","quay":"bulk","from_m":10.0,"to_m":210.0,"arrival":"2026-03-04T18:00:00Z","berth_at":"2026-03-04T20:00:00Z","depart_at":"2026-03-05T16:00:00Z","berth_early_at":"2026-03-04T16:00:00Z","berth_late_at":"2026-03-05T23:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"expected","vessel_name":"MV expected","cargo":null,"quay":"main","from_m":10.0,"to_m":210.0,"arrival":"2026-03-05T04:00:00Z","berth_at":"2026-03-05T07:00:00Z","depart_at":"2026-03-05T17:00:00Z","berth_early_at":"2026-03-04T21:00:00Z","berth_late_at":"2026-03-06T17:00:00Z","demurrage_amount":null,"is_planned":true}],"no_place":[{"call_id":"somewhere","vessel_name":"MV somewhere","reason":"It is reported alongside, so all of spare is held for it until berthed_from_m says where."},{"call_id":"giant","vessel_name":"MV giant","reason":"No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m."}],"times":["2026-03-03T07:00:00Z","2026-03-03T11:00:00Z","2026-03-03T15:00:00Z","2026-03-03T19:00:00Z","2026-03-03T23:00:00Z","2026-03-04T03:00:00Z","2026-03-04T07:00:00Z","2026-03-04T11:00:00Z","2026-03-04T15:00:00Z","2026-03-04T19:00:00Z","2026-03-04T23:00:00Z","2026-03-05T03:00:00Z","2026-03-05T07:00:00Z","2026-03-05T11:00:00Z","2026-03-05T15:00:00Z","2026-03-05T19:00:00Z","2026-03-05T23:00:00Z","2026-03-06T03:00:00Z","2026-03-06T07:00:00Z","2026-03-06T11:00:00Z","2026-03-06T15:00:00Z","2026-03-06T19:00:00Z","2026-03-06T23:00:00Z","2026-03-07T03:00:00Z","2026-03-07T07:00:00Z","2026-03-07T11:00:00Z","2026-03-07T15:00:00Z","2026-03-07T19:00:00Z","2026-03-07T23:00:00Z","2026-03-08T03:00:00Z","2026-03-08T07:00:00Z","2026-03-08T11:00:00Z","2026-03-08T15:00:00Z","2026-03-08T19:00:00Z","2026-03-08T23:00:00Z","2026-03-09T03:00:00Z","2026-03-09T07:00:00Z","2026-03-09T11:00:00Z","2026-03-09T15:00:00Z","2026-03-09T19:00:00Z","2026-03-09T23:00:00Z","2026-03-10T03:00:00Z"],"queue":[[0.43,0.0,1.0],[0.88,0.0,2.0],[0.34,0.0,1.0],[0.66,0.0,2.0],[0.5,0.0,1.0],[0.72,0.0,1.0],[0.92,0.0,2.0],[0.42,0.0,1.0],[0.53,0.0,2.0],[0.55,0.0,1.0],[0.49,0.0,1.0],[0.45,0.0,1.0],[0.4,0.0,1.0],[0.23,0.0,1.0],[0.14,0.0,1.0],[0.05,0.0,0.05],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.01,0.0,0.01],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0]],"demurrage":[[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0]],"stocks":[{"cargo":"ore","minimum_tonnes":0.0,"tonnes":[[354819.82,354819.82,354819.82],[366531.53,366531.53,366531.53],[378243.24,378243.24,378243.24],[389954.96,389954.96,389954.96],[401666.67,401666.67,401666.67],[395000.0,395000.0,395000.0],[388333.33,388333.33,388333.33],[381666.67,381666.67,381666.67],[375000.0,375000.0,375000.0],[368333.33,368333.33,368333.33],[361666.67,361666.67,361666.67],[355000.0,355000.0,355000.0],[348333.33,348333.33,348333.33],[341666.67,341666.67,341666.67],[335000.0,335000.0,335000.0],[328333.33,328333.33,328333.33],[321666.67,321666.67,321666.67],[315000.0,315000.0,315000.0],[308333.33,308333.33,308333.33],[301666.67,301666.67,301666.67],[295000.0,295000.0,295000.0],[288333.33,288333.33,288333.33],[281666.67,281666.67,281666.67],[275000.0,275000.0,275000.0],[268333.33,268333.33,268333.33],[261666.67,261666.67,261666.67],[255000.0,255000.0,255000.0],[248333.33,248333.33,248333.33],[241666.67,241666.67,241666.67],[235000.0,235000.0,235000.0],[228333.33,228333.33,228333.33],[221666.67,221666.67,221666.67],[215000.0,215000.0,215000.0],[208333.33,208333.33,208333.33],[201666.67,201666.67,201666.67],[195000.0,195000.0,195000.0],[188333.33,188333.33,188333.33],[181666.67,181666.67,181666.67],[175000.0,175000.0,175000.0],[168333.33,168333.33,168333.33],[161666.67,161666.67,161666.67],[155000.0,155000.0,155000.0]],"short_share":0.0,"may_be_short_from":null}],"total_demurrage":[10000.0,10000.0,10000.0],"eta_record":[0,1.0],"line_up_ends_at":"2026-03-05T04:00:00Z","tides_end_at":null}');
INSERT INTO public.outlook_stays VALUES ('overstays', '海丰 O''Neill', '二号', '2026-03-02 08:30:00+00', '2026-03-03 10:00:00+00', '2026-03-02 08:30:00+00', '2026-03-02 08:30:00+00', NULL, '2026-03-03 06:30:00+00');
INSERT INTO public.outlook_stays VALUES ('deep', 'MV deep', 'main', '2026-03-02 10:00:00+00', '2026-03-03 23:00:00+00', '2026-03-02 10:00:00+00', '2026-03-02 10:00:00+00', 10000, '2026-03-03 06:30:00+00');
INSERT INTO public.outlook_stays VALUES ('late', 'MV late', 'main', '2026-03-02 21:00:00+00', '2026-03-03 07:00:00+00', '2026-03-02 21:00:00+00', '2026-03-02 21:00:00+00', NULL, '2026-03-03 06:30:00+00');
INSERT INTO public.outlook_stays VALUES ('unloading', 'MV unloading', 'bulk', '2026-03-02 22:00:00+00', '2026-03-04 18:56:04+00', '2026-03-02 22:00:00+00', '2026-03-02 22:00:00+00', NULL, '2026-03-03 06:30:00+00');
INSERT INTO public.outlook_stays VALUES ('pinned', 'MV pinned', 'main', '2026-03-03 14:00:00+00', '2026-03-04 00:00:00+00', '2026-03-03 14:00:00+00', '2026-03-04 07:00:00+00', NULL, '2026-03-03 06:30:00+00');
INSERT INTO public.outlook_stays VALUES ('requested', 'MV requested', 'main', '2026-03-03 15:00:00+00', '2026-03-03 21:00:00+00', '2026-03-03 15:00:00+00', '2026-03-04 11:00:00+00', NULL, '2026-03-03 06:30:00+00');
INSERT INTO public.outlook_stays VALUES ('promised', 'MV promised', 'bulk', '2026-03-03 22:00:00+00', '2026-03-04 07:00:00+00', '2026-03-03 22:00:00+00', '2026-03-04 20:00:00+00', NULL, '2026-03-03 06:30:00+00');
INSERT INTO public.outlook_stays VALUES ('queued', 'MV queued', 'main', '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00+00', '2026-03-05 10:00:00+00', NULL, '2026-03-03 06:30:00+00');
INSERT INTO public.outlook_stays VALUES ('following', 'MV following', 'bulk', '2026-03-04 20:00:00+00', '2026-03-05 16:00:00+00', '2026-03-04 16:00:00+00', '2026-03-05 23:00:00+00', NULL, '2026-03-03 06:30:00+00');
INSERT INTO public.outlook_stays VALUES ('expected', 'MV expected', 'main', '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-04 21:00:00+00', '2026-03-06 17:00:00+00', NULL, '2026-03-03 06:30:00+00');
INSERT INTO public.page_key VALUES ('synthetic');
INSERT INTO public.page_sessions VALUES ('0000000000000000000000000000000000000000000000000000000000000000', 'sample', '2026-03-02 07:00:00+00');
INSERT INTO public.page_users VALUES ('sample', 'planner', 'scrypt:32768:8:1$8O61c6yX1F8KEys7$00fbf369444d917075f46537eaf7677bb88a0158edda52b985ac63ab38f59142cfca3ea2dc0ac87fe01521b6e3c0876c6093a868e327e47c5faa0662ecbecab8');
INSERT INTO public.quay_cargoes VALUES ('二号', 'coal', 2000, NULL);
INSERT INTO public.quay_cargoes VALUES ('bulk', 'pellets', NULL, 1000);
INSERT INTO public.quays VALUES ('二号', 240, NULL, NULL, NULL, 12, NULL, NULL);
INSERT INTO public.quays VALUES ('main', 900, 18.5, 4500, 16, NULL, 9, 2000);
INSERT INTO public.quays VALUES ('spare', 60, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.quays VALUES ('bulk', 700, NULL, NULL, NULL, NULL, 4, 800);
INSERT INTO public.release_requests VALUES (1, 'released', 'pilot unavailable', 2);
INSERT INTO public.release_requests VALUES (2, 'requested', 'not yet handled', NULL);
INSERT INTO public.run_carry_over VALUES (1, 'overstays', '海丰 O''Neill', 'alongside', '二号', 10, 210, 8);
INSERT INTO public.run_carry_over VALUES (1, 'deep', 'MV deep', 'alongside', 'main', 10, 300, 10.394444444444444);
INSERT INTO public.run_carry_over VALUES (1, 'unloading', 'MV unloading', 'alongside', 'bulk', 10, 290, 36.32138888888889);
INSERT INTO public.run_carry_over VALUES (1, 'somewhere', 'MV somewhere', 'alongside', 'spare', 0, 60, 66);
INSERT INTO public.run_carry_over VALUES (1, 'pinned', 'MV pinned', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (1, 'requested', 'MV requested', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (1, 'promised', 'MV promised', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (1, 'queued', 'MV queued', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (1, 'following', 'MV following', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (1, 'expected', 'MV expected', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (1, 'giant', 'MV giant', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'deep', 'MV deep', 'alongside', 'main', 10, 300, 10.894444444444444);
INSERT INTO public.run_carry_over VALUES (2, 'unloading', 'MV unloading', 'alongside', 'bulk', 10, 290, 36.32138888888889);
INSERT INTO public.run_carry_over VALUES (2, 'late', 'MV late', 'alongside', 'main', 440, 640, 1);
INSERT INTO public.run_carry_over VALUES (2, 'somewhere', 'MV somewhere', 'alongside', 'spare', 0, 60, 66);
INSERT INTO public.run_carry_over VALUES (2, 'pinned', 'MV pinned', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'requested', 'MV requested', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'promised', 'MV promised', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'queued', 'MV queued', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'following', 'MV following', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'expected', 'MV expected', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'giant', 'MV giant', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (3, 'overstays', '海丰 O''Neill', 'alongside', '二号', 12, 212, 0);
INSERT INTO public.run_carry_over VALUES (3, 'unloading', 'MV unloading', 'alongside', 'bulk', 10, 290, 12.321388888888889);
INSERT INTO public.run_carry_over VALUES (3, 'promised', 'MV promised', 'alongside', 'bulk', 310, 510, 1);
INSERT INTO public.run_carry_over VALUES (3, 'somewhere', 'MV somewhere', 'alongside', 'spare', 0, 60, 42);
INSERT INTO public.run_carry_over VALUES (3, 'queued', 'MV queued', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (3, 'following', 'MV following', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (3, 'expected', 'MV expected', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (3, 'giant', 'MV giant', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (4, 'overstays', '海丰 O''Neill', 'alongside', '二号', 12, 212, 0);
INSERT INTO public.run_carry_over VALUES (4, 'unloading', 'MV unloading', 'alongside', 'bulk', 10, 290, 12.934444444444445);
INSERT INTO public.run_carry_over VALUES (4, 'promised', 'MV promised', 'alongside', 'bulk', 310, 510, 1);
INSERT INTO public.run_carry_over VALUES (4, 'somewhere', 'MV somewhere', 'alongside', 'spare', 0, 60, 42);
INSERT INTO public.run_carry_over VALUES (4, 'queued', 'MV queued', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (4, 'following', 'MV following', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (4, 'expected', 'MV expected', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (4, 'giant', 'MV giant', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_holds VALUES (1, 'somewhere', 'MV somewhere', 'spare', 0, 60, '2026-03-02 06:00:00+00', '2026-03-06 00:00:00+00', '2026-03-02 06:00:00', '2026-03-06 00:00:00', '2026-03-02 06:00:00+00', 1, 'reported', '', 'It lies where and when it was reported.', NULL, NULL, 90, NULL, NULL, NULL, NULL);
INSERT INTO public.run_holds VALUES (2, 'somewhere', 'MV somewhere', 'spare', 0, 60, '2026-03-02 06:00:00+00', '2026-03-06 00:00:00+00', '2026-03-02 06:00:00', '2026-03-06 00:00:00', '2026-03-02 06:00:00+00', 1, 'reported', '', 'It lies where and when it was reported.', NULL, NULL, 90, NULL, NULL, NULL, NULL);
INSERT INTO public.run_holds VALUES (3, 'somewhere', 'MV somewhere', 'spare', 0, 60, '2026-03-02 06:00:00+00', '2026-03-06 00:00:00+00', '2026-03-02 06:00:00', '2026-03-06 00:00:00', '2026-03-02 06:00:00+00', 1, 'reported', '', 'It lies where and when it was reported.', NULL, NULL, 90, NULL, NULL, NULL, NULL);
INSERT INTO public.run_holds VALUES (4, 'somewhere', 'MV somewhere', 'spare', 0, 60, '2026-03-02 06:00:00+00', '2026-03-06 00:00:00+00', '2026-03-02 06:00:00', '2026-03-06 00:00:00', '2026-03-02 06:00:00+00', 1, 'reported', '', 'It lies where and when it was reported.', NULL, NULL, 90, NULL, NULL, NULL, NULL);
INSERT INTO public.run_inputs VALUES (1, '{"quays":[{"id":"bulk","length":70},{"id":"main","length":90},{"id":"spare","length":6},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"sailed","arrival":0,"length":12,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[0,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":2000000,"paces":[1000000],"least":1}}]},{"id":"unloaded","arrival":0,"length":22,"weight":1000,"modes":[{"quay":"bulk","handling":1,"start_windows":[[0,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of bulk","amount":4750000,"paces":[1000000,1900000],"least":1}}],"surcharges":[{"on":"finish","after":0,"rate":3750},{"on":"finish","after":4,"rate":750},{"on":"finish","after":5,"rate":3000}]},{"id":"deep","arrival":1,"length":31,"weight":8500,"modes":[{"quay":"main","handling":1,"start_windows":[[3,9],[15,21],[27,33],[39,45],[51,57],[63,69],[75,81],[87,93],[99,99],[104,105],[111,117],[123,129],[135,138]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":85000000,"paces":[1000000,1900000,2707500],"least":1}}],"surcharges":[{"on":"finish","after":32,"rate":10000},{"on":"start","after":180,"rate":416667}]},{"id":"overstays","arrival":2,"length":22,"weight":1000,"modes":[{"quay":"\u4e8c\u53f7","handling":31,"start_windows":[[2,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]]}]},{"id":"late","arrival":4,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[4,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"cancelled","arrival":8,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[8,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"slower","arrival":16,"length":12,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[16,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":4000000,"paces":[1000000],"least":1}}]},{"id":"unloading","arrival":16,"length":30,"weight":1000,"deadline":62,"modes":[{"quay":"bulk","handling":1,"start_windows":[[16,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of bulk","amount":120000000,"paces":[1000000,1900000,2707500],"least":2}}]},{"id":"released","arrival":20,"length":12,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[20,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":3000000,"paces":[1000000],"least":1}}]},{"id":"pinned","arrival":32,"length":22,"weight":1000,"position":64,"modes":[{"quay":"main","handling":1,"start_windows":[[32,32]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"requested","arrival":33,"length":14,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[33,99],[104,100000000]],"sailing_windows":[[1,61]],"work":{"resource":"unloaders of main","amount":6000000,"paces":[1000000],"least":1}}]},{"id":"promised","arrival":40,"length":22,"weight":1000,"modes":[{"quay":"bulk","handling":1,"start_windows":[[40,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of bulk","amount":9000000,"paces":[1000000],"least":1}}]},{"id":"queued","arrival":42,"length":72,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[42,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":20000000,"paces":[1000000],"least":1}}]},{"id":"following","arrival":60,"length":22,"weight":1000,"start_windows":[[62,100000000]],"modes":[{"quay":"bulk","handling":1,"start_windows":[[60,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of bulk","amount":38000000,"paces":[1000000,1900000],"least":1}}]},{"id":"expected","arrival":70,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[70,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]}],"blocked":[{"quay":"spare","position":0,"length":6,"start":0,"end":91},{"quay":"main","position":0,"length":30,"start":44,"end":52},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":80,"end":90}],"name":"2026-03-02","resources":[{"id":"unloaders of bulk","capacity":4},{"id":"unloaders of main","capacity":9}],"outages":[{"resource":"unloaders of bulk","amount":1,"start":30,"end":34}]}', '[]', '[{"vessel": "sailed", "quay": "main", "position": 0, "start": 0, "mode": 0, "spells": [[1, 2]]}, {"vessel": "unloaded", "quay": "bulk", "position": 0, "start": 0, "mode": 0, "spells": [[2, 3]]}, {"vessel": "deep", "quay": "main", "position": 0, "start": 3, "mode": 0, "spells": [[3, 32]]}, {"vessel": "overstays", "quay": "\u4e8c\u53f7", "position": 0, "start": 2, "mode": 0}, {"vessel": "late", "quay": "main", "position": 31, "start": 4, "mode": 0, "spells": [[1, 10]]}, {"vessel": "cancelled", "quay": "main", "position": 53, "start": 8, "mode": 0, "spells": [[1, 10]]}, {"vessel": "slower", "quay": "main", "position": 31, "start": 16, "mode": 0, "spells": [[1, 4]]}, {"vessel": "unloading", "quay": "bulk", "position": 0, "start": 16, "mode": 0, "spells": [[3, 45]]}, {"vessel": "released", "quay": "main", "position": 43, "start": 20, "mode": 0, "spells": [[1, 3]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 32, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 33, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 40, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 52, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 62, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 73, "mode": 0, "spells": [[1, 10]]}]', 0, 60, 0.001);
INSERT INTO public.run_inputs VALUES (2, '{"quays":[{"id":"bulk","length":70},{"id":"main","length":90},{"id":"spare","length":6},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"deep","arrival":1,"length":31,"weight":8736,"position":0,"modes":[{"quay":"main","handling":1,"start_windows":[[1,1]],"sailing_windows":[[1,42]],"work":{"resource":"unloaders of main","amount":83646709,"paces":[1000000,1900000,2707500],"least":1}}],"surcharges":[{"on":"finish","after":29,"rate":10000},{"on":"start","after":177,"rate":416667}],"alongside":true},{"id":"slower","arrival":13,"length":12,"weight":1000,"position":31,"modes":[{"quay":"main","handling":1,"start_windows":[[13,13]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":4500000,"paces":[1000000],"least":1}}]},{"id":"unloading","arrival":13,"length":30,"weight":1000,"deadline":59,"position":0,"modes":[{"quay":"bulk","handling":1,"start_windows":[[13,13]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of bulk","amount":120000000,"paces":[1000000,1900000,2707500],"least":2}}]},{"id":"late","arrival":12,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[12,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"released","arrival":17,"length":12,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[17,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":3000000,"paces":[1000000],"least":1}}]},{"id":"pinned","arrival":29,"length":22,"weight":1000,"position":64,"modes":[{"quay":"main","handling":1,"start_windows":[[29,29]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"requested","arrival":30,"length":14,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[30,96],[101,100000000]],"sailing_windows":[[1,58]],"work":{"resource":"unloaders of main","amount":6000000,"paces":[1000000],"least":1}}]},{"id":"promised","arrival":37,"length":22,"weight":1000,"modes":[{"quay":"bulk","handling":1,"start_windows":[[37,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of bulk","amount":9000000,"paces":[1000000],"least":1}}]},{"id":"queued","arrival":39,"length":72,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[39,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":20000000,"paces":[1000000],"least":1}}]},{"id":"following","arrival":57,"length":22,"weight":1000,"start_windows":[[59,100000000]],"modes":[{"quay":"bulk","handling":1,"start_windows":[[57,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of bulk","amount":38000000,"paces":[1000000,1900000],"least":1}}]},{"id":"expected","arrival":67,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[67,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]}],"blocked":[{"quay":"bulk","position":0,"length":22,"start":0,"end":1},{"quay":"main","position":0,"length":12,"start":0,"end":1},{"quay":"\u4e8c\u53f7","position":0,"length":23,"start":0,"end":20},{"quay":"spare","position":0,"length":6,"start":0,"end":88},{"quay":"main","position":0,"length":31,"start":0,"end":1},{"quay":"main","position":0,"length":30,"start":41,"end":49},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":77,"end":87}],"name":"2026-03-02","resources":[{"id":"unloaders of bulk","capacity":4},{"id":"unloaders of main","capacity":9}],"reserved":[{"resource":"unloaders of main","amount":3,"start":0,"end":1}],"outages":[{"resource":"unloaders of bulk","amount":1,"start":27,"end":31}]}', '[{"vessel": "deep", "quay": "main", "position": 0, "start": 1, "mode": 0, "spells": [[3, 31]]}, {"vessel": "slower", "quay": "main", "position": 31, "start": 13, "mode": 0, "spells": [[1, 5]]}, {"vessel": "unloading", "quay": "bulk", "position": 0, "start": 13, "mode": 0, "spells": [[3, 45]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 29, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 30, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 37, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 49, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 59, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 70, "mode": 0, "spells": [[1, 10]]}]', '[{"vessel": "deep", "quay": "main", "position": 0, "start": 1, "mode": 0, "spells": [[3, 31]]}, {"vessel": "slower", "quay": "main", "position": 31, "start": 13, "mode": 0, "spells": [[1, 5]]}, {"vessel": "unloading", "quay": "bulk", "position": 0, "start": 13, "mode": 0, "spells": [[3, 45]]}, {"vessel": "late", "quay": "main", "position": 43, "start": 12, "mode": 0, "spells": [[1, 10]]}, {"vessel": "released", "quay": "main", "position": 65, "start": 17, "mode": 0, "spells": [[1, 3]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 29, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 30, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 37, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 49, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 59, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 70, "mode": 0, "spells": [[1, 10]]}]', 0, 60, 0.001);
INSERT INTO public.run_inputs VALUES (3, '{"quays":[{"id":"bulk","length":70},{"id":"main","length":90},{"id":"spare","length":6},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"deep","arrival":0,"length":31,"weight":8500,"position":0,"modes":[{"quay":"main","handling":1,"start_windows":[[0,0]],"sailing_windows":[[1,21]],"work":{"resource":"unloaders of main","amount":29496709,"paces":[1000000,1900000,2707500],"least":1}}],"surcharges":[{"on":"finish","after":8,"rate":10000},{"on":"start","after":156,"rate":416667}],"alongside":true},{"id":"late","arrival":0,"length":22,"weight":1000,"position":43,"modes":[{"quay":"main","handling":1,"start_windows":[[0,0]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of main","amount":1000000,"paces":[1000000],"least":1}}],"alongside":true},{"id":"unloading","arrival":0,"length":30,"weight":1000,"deadline":38,"position":0,"modes":[{"quay":"bulk","handling":1,"start_windows":[[0,0]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of bulk","amount":98340161,"paces":[1000000,1900000,2707500],"least":2}}],"alongside":true},{"id":"pinned","arrival":8,"length":22,"weight":1000,"position":64,"modes":[{"quay":"main","handling":1,"start_windows":[[8,8]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"requested","arrival":9,"length":14,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[9,75],[80,100000000]],"sailing_windows":[[1,37]],"work":{"resource":"unloaders of main","amount":6000000,"paces":[1000000],"least":1}}]},{"id":"promised","arrival":16,"length":22,"weight":1000,"modes":[{"quay":"bulk","handling":1,"start_windows":[[16,75],[80,100000000]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of bulk","amount":9000000,"paces":[1000000],"least":1}}]},{"id":"queued","arrival":18,"length":72,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[18,75],[80,100000000]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of main","amount":20000000,"paces":[1000000],"least":1}}]},{"id":"following","arrival":36,"length":22,"weight":1000,"start_windows":[[38,100000000]],"modes":[{"quay":"bulk","handling":1,"start_windows":[[36,75],[80,100000000]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of bulk","amount":38000000,"paces":[1000000,1900000],"least":1}}]},{"id":"expected","arrival":46,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[46,75],[80,100000000]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]}],"blocked":[{"quay":"\u4e8c\u53f7","position":0,"length":23,"start":0,"end":5},{"quay":"spare","position":0,"length":6,"start":0,"end":67},{"quay":"main","position":0,"length":30,"start":20,"end":28},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":56,"end":66}],"name":"2026-03-03","resources":[{"id":"unloaders of bulk","capacity":4},{"id":"unloaders of main","capacity":9}],"outages":[{"resource":"unloaders of bulk","amount":1,"start":6,"end":10}]}', '[{"vessel": "deep", "quay": "main", "position": 0, "start": 0, "mode": 0, "spells": [[3, 11]]}, {"vessel": "late", "quay": "main", "position": 43, "start": 0, "mode": 0, "spells": [[1, 1]]}, {"vessel": "unloading", "quay": "bulk", "position": 0, "start": 0, "mode": 0, "spells": [[3, 37]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 8, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 9, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 16, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 28, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 38, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 49, "mode": 0, "spells": [[1, 10]]}]', '[{"vessel": "deep", "quay": "main", "position": 0, "start": 0, "mode": 0, "spells": [[3, 11]]}, {"vessel": "late", "quay": "main", "position": 43, "start": 0, "mode": 0, "spells": [[1, 1]]}, {"vessel": "unloading", "quay": "bulk", "position": 0, "start": 0, "mode": 0, "spells": [[3, 37]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 8, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 9, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 16, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 28, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 38, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 49, "mode": 0, "spells": [[1, 10]]}]', 0, 60, 0.001);
INSERT INTO public.run_inputs VALUES (4, '{"quays":[{"id":"bulk","length":70},{"id":"main","length":90},{"id":"spare","length":6},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"unloading","arrival":0,"length":30,"weight":1,"deadline":37,"position":0,"modes":[{"quay":"bulk","handling":1,"start_windows":[[0,0]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of bulk","amount":97292509,"paces":[1000000,1900000,2707500],"least":2}}],"alongside":true},{"id":"pinned","arrival":7,"length":22,"weight":1,"position":64,"modes":[{"quay":"main","handling":1,"start_windows":[[7,7]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"requested","arrival":8,"length":14,"weight":1,"position":31,"modes":[{"quay":"main","handling":1,"start_windows":[[8,8]],"sailing_windows":[[1,36]],"work":{"resource":"unloaders of main","amount":6000000,"paces":[1000000],"least":1}}]},{"id":"promised","arrival":15,"length":22,"weight":1,"position":30,"modes":[{"quay":"bulk","handling":1,"start_windows":[[15,15]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of bulk","amount":9000000,"paces":[1000000],"least":1}}]},{"id":"queued","arrival":17,"length":72,"weight":1,"modes":[{"quay":"main","handling":1,"start_windows":[[17,74],[79,100000000]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of main","amount":20000000,"paces":[1000000],"least":1}}]},{"id":"following","arrival":35,"length":22,"weight":1,"start_windows":[[37,100000000]],"modes":[{"quay":"bulk","handling":1,"start_windows":[[35,74],[79,100000000]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of bulk","amount":38000000,"paces":[1000000,1900000],"least":1}}]},{"id":"expected","arrival":45,"length":22,"weight":1,"modes":[{"quay":"main","handling":1,"start_windows":[[45,74],[79,100000000]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]}],"blocked":[{"quay":"\u4e8c\u53f7","position":0,"length":23,"start":0,"end":4},{"quay":"main","position":0,"length":31,"start":0,"end":17},{"quay":"main","position":43,"length":22,"start":0,"end":1},{"quay":"spare","position":0,"length":6,"start":0,"end":66},{"quay":"main","position":0,"length":30,"start":19,"end":27},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":55,"end":65}],"name":"2026-03-03","resources":[{"id":"unloaders of bulk","capacity":4},{"id":"unloaders of main","capacity":9}],"reserved":[{"resource":"unloaders of main","amount":3,"start":0,"end":16}],"outages":[{"resource":"unloaders of bulk","amount":1,"start":5,"end":9}]}', '[{"vessel": "unloading", "quay": "bulk", "position": 0, "start": 0, "mode": 0, "spells": [[3, 36]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 7, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 8, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 15, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 27, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 37, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 48, "mode": 0, "spells": [[1, 10]]}]', '[{"vessel": "unloading", "quay": "bulk", "position": 0, "start": 0, "mode": 0, "spells": [[3, 36]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 7, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 8, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 15, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 27, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 37, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 48, "mode": 0, "spells": [[1, 10]]}]', 0, 60, 1);
INSERT INTO public.run_spells VALUES (1, 'unloaded', '2026-03-02 06:00:00+00', '2026-03-02 08:30:00+00', '2026-03-02 06:00:00', 'bulk', 2, 1, 2, 4, '2026-03-02 08:30:00+00', '2026-03-02 08:30:00', 0, 2);
INSERT INTO public.run_spells VALUES (1, 'sailed', '2026-03-02 06:00:00+00', '2026-03-02 08:00:00+00', '2026-03-02 06:00:00', 'main', 1, 1, 1, 9, '2026-03-02 08:00:00+00', '2026-03-02 08:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (1, 'deep', '2026-03-02 09:00:00+00', '2026-03-03 16:23:40+00', '2026-03-02 09:00:00', 'main', 3, 1, 3, 9, '2026-03-03 16:23:40+00', '2026-03-03 16:23:40', 0, 3);
INSERT INTO public.run_spells VALUES (1, 'late', '2026-03-02 10:00:00+00', '2026-03-02 20:00:00+00', '2026-03-02 10:00:00', 'main', 1, 1, 1, 9, '2026-03-02 20:00:00+00', '2026-03-02 20:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (1, 'cancelled', '2026-03-02 14:00:00+00', '2026-03-03 00:00:00+00', '2026-03-02 14:00:00', 'main', 1, 1, 1, 9, '2026-03-03 00:00:00+00', '2026-03-03 00:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (1, 'unloading', '2026-03-02 22:00:00+00', '2026-03-03 12:00:00+00', '2026-03-02 22:00:00', 'bulk', 3, 2, 3, 4, '2026-03-04 18:19:17+00', '2026-03-04 18:19:17', 0, 3);
INSERT INTO public.run_spells VALUES (1, 'unloading', '2026-03-03 12:00:00+00', '2026-03-03 16:00:00+00', '2026-03-03 12:00:00', 'bulk', 3, 2, 3, 4, NULL, NULL, 1, 3);
INSERT INTO public.run_spells VALUES (1, 'unloading', '2026-03-03 16:00:00+00', '2026-03-04 18:19:17+00', '2026-03-03 16:00:00', 'bulk', 3, 2, 3, 4, NULL, NULL, 0, 3);
INSERT INTO public.run_spells VALUES (1, 'slower', '2026-03-02 22:00:00+00', '2026-03-03 02:00:00+00', '2026-03-02 22:00:00', 'main', 1, 1, 1, 9, '2026-03-03 02:00:00+00', '2026-03-03 02:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (1, 'released', '2026-03-03 02:00:00+00', '2026-03-03 05:00:00+00', '2026-03-03 02:00:00', 'main', 1, 1, 1, 9, '2026-03-03 05:00:00+00', '2026-03-03 05:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (1, 'pinned', '2026-03-03 14:00:00+00', '2026-03-04 00:00:00+00', '2026-03-03 14:00:00', 'main', 1, 1, 1, 9, '2026-03-04 00:00:00+00', '2026-03-04 00:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (1, 'requested', '2026-03-03 15:00:00+00', '2026-03-03 21:00:00+00', '2026-03-03 15:00:00', 'main', 1, 1, 1, 9, '2026-03-03 21:00:00+00', '2026-03-03 21:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (1, 'promised', '2026-03-03 22:00:00+00', '2026-03-04 07:00:00+00', '2026-03-03 22:00:00', 'bulk', 1, 1, 1, 4, '2026-03-04 07:00:00+00', '2026-03-04 07:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (1, 'queued', '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', 'main', 1, 1, 1, 9, '2026-03-05 06:00:00+00', '2026-03-05 06:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (1, 'following', '2026-03-04 20:00:00+00', '2026-03-05 16:00:00+00', '2026-03-04 20:00:00', 'bulk', 2, 1, 2, 4, '2026-03-05 16:00:00+00', '2026-03-05 16:00:00', 0, 2);
INSERT INTO public.run_spells VALUES (1, 'expected', '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', 'main', 1, 1, 1, 9, '2026-03-05 17:00:00+00', '2026-03-05 17:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (2, 'unloaded', '2026-03-02 06:00:00+00', '2026-03-02 08:30:00+00', '2026-03-02 06:00:00', 'bulk', 2, 1, 2, 4, '2026-03-02 08:45:00+00', '2026-03-02 08:45:00', 0, 2);
INSERT INTO public.run_spells VALUES (2, 'unloaded', '2026-03-02 08:30:00+00', '2026-03-02 08:45:00+00', '2026-03-02 08:30:00', 'bulk', 2, 1, 2, 4, NULL, NULL, 0, NULL);
INSERT INTO public.run_spells VALUES (2, 'sailed', '2026-03-02 06:15:00+00', '2026-03-02 08:00:00+00', '2026-03-02 06:15:00', 'main', 1, 1, 1, 9, '2026-03-02 08:30:00+00', '2026-03-02 08:30:00', 0, 1);
INSERT INTO public.run_spells VALUES (2, 'sailed', '2026-03-02 08:00:00+00', '2026-03-02 08:30:00+00', '2026-03-02 08:00:00', 'main', 1, 1, 1, 9, NULL, NULL, 0, NULL);
INSERT INTO public.run_spells VALUES (2, 'deep', '2026-03-02 09:30:00+00', '2026-03-03 16:53:40+00', '2026-03-02 09:30:00', 'main', 3, 1, 3, 9, '2026-03-03 16:53:40+00', '2026-03-03 16:53:40', 0, 3);
INSERT INTO public.run_spells VALUES (2, 'slower', '2026-03-02 22:00:00+00', '2026-03-03 02:30:00+00', '2026-03-02 22:00:00', 'main', 1, 1, 1, 9, '2026-03-03 02:30:00+00', '2026-03-03 02:30:00', 0, 1);
INSERT INTO public.run_spells VALUES (2, 'late', '2026-03-02 21:00:00+00', '2026-03-03 07:00:00+00', '2026-03-02 21:00:00', 'main', 1, 1, 1, 9, '2026-03-03 07:00:00+00', '2026-03-03 07:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (2, 'released', '2026-03-03 02:00:00+00', '2026-03-03 05:00:00+00', '2026-03-03 02:00:00', 'main', 1, 1, 1, 9, '2026-03-03 05:00:00+00', '2026-03-03 05:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (2, 'pinned', '2026-03-03 14:00:00+00', '2026-03-04 00:00:00+00', '2026-03-03 14:00:00', 'main', 1, 1, 1, 9, '2026-03-04 00:00:00+00', '2026-03-04 00:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (2, 'requested', '2026-03-03 15:00:00+00', '2026-03-03 21:00:00+00', '2026-03-03 15:00:00', 'main', 1, 1, 1, 9, '2026-03-03 21:00:00+00', '2026-03-03 21:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (2, 'promised', '2026-03-03 22:00:00+00', '2026-03-04 07:00:00+00', '2026-03-03 22:00:00', 'bulk', 1, 1, 1, 4, '2026-03-04 07:00:00+00', '2026-03-04 07:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (2, 'queued', '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', 'main', 1, 1, 1, 9, '2026-03-05 06:00:00+00', '2026-03-05 06:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (2, 'following', '2026-03-04 20:00:00+00', '2026-03-05 16:00:00+00', '2026-03-04 20:00:00', 'bulk', 2, 1, 2, 4, '2026-03-05 16:00:00+00', '2026-03-05 16:00:00', 0, 2);
INSERT INTO public.run_spells VALUES (2, 'expected', '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', 'main', 1, 1, 1, 9, '2026-03-05 17:00:00+00', '2026-03-05 17:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (3, 'pinned', '2026-03-03 14:00:00+00', '2026-03-04 00:00:00+00', '2026-03-03 14:00:00', 'main', 1, 1, 1, 9, '2026-03-04 00:00:00+00', '2026-03-04 00:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (3, 'requested', '2026-03-03 15:00:00+00', '2026-03-03 21:00:00+00', '2026-03-03 15:00:00', 'main', 1, 1, 1, 9, '2026-03-03 21:00:00+00', '2026-03-03 21:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (3, 'promised', '2026-03-03 22:00:00+00', '2026-03-04 07:00:00+00', '2026-03-03 22:00:00', 'bulk', 1, 1, 1, 4, '2026-03-04 07:00:00+00', '2026-03-04 07:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (3, 'queued', '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', 'main', 1, 1, 1, 9, '2026-03-05 06:00:00+00', '2026-03-05 06:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (3, 'following', '2026-03-04 20:00:00+00', '2026-03-05 16:00:00+00', '2026-03-04 20:00:00', 'bulk', 2, 1, 2, 4, '2026-03-05 16:00:00+00', '2026-03-05 16:00:00', 0, 2);
INSERT INTO public.run_spells VALUES (3, 'expected', '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', 'main', 1, 1, 1, 9, '2026-03-05 17:00:00+00', '2026-03-05 17:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (4, 'deep', '2026-03-02 10:00:00+00', '2026-03-03 23:00:00+00', '2026-03-02 10:00:00', 'main', 3, 1, 3, 9, '2026-03-03 23:00:00+00', '2026-03-03 23:00:00', 0, 3);
INSERT INTO public.run_spells VALUES (4, 'unloading', '2026-03-02 22:00:00+00', '2026-03-03 12:00:00+00', '2026-03-02 22:00:00', 'bulk', 3, 2, 3, 4, '2026-03-04 18:56:04+00', '2026-03-04 18:56:04', 0, 3);
INSERT INTO public.run_spells VALUES (4, 'unloading', '2026-03-03 12:00:00+00', '2026-03-03 16:00:00+00', '2026-03-03 12:00:00', 'bulk', 3, 2, 3, 4, NULL, NULL, 1, 3);
INSERT INTO public.run_spells VALUES (4, 'unloading', '2026-03-03 16:00:00+00', '2026-03-04 18:56:04+00', '2026-03-03 16:00:00', 'bulk', 3, 2, 3, 4, NULL, NULL, 0, 3);
INSERT INTO public.run_spells VALUES (4, 'queued', '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', 'main', 1, 1, 1, 9, '2026-03-05 06:00:00+00', '2026-03-05 06:00:00', 0, 1);
INSERT INTO public.run_spells VALUES (4, 'following', '2026-03-04 20:00:00+00', '2026-03-05 16:00:00+00', '2026-03-04 20:00:00', 'bulk', 2, 1, 2, 4, '2026-03-05 16:00:00+00', '2026-03-05 16:00:00', 0, 2);
INSERT INTO public.run_spells VALUES (4, 'expected', '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', 'main', 1, 1, 1, 9, '2026-03-05 17:00:00+00', '2026-03-05 17:00:00', 0, 1);
INSERT INTO public.run_stocks VALUES (1, 'ore', 0, 7.5, 190000, '2026-03-09 06:00:00+00', NULL, '[["2026-03-02 06:00:00+00:00", 300000.0], ["2026-03-02 09:00:00+00:00", 295000.0], ["2026-03-03 16:23:40+00:00", 412675.926], ["2026-03-09 06:00:00+00:00", 190000.0]]');
INSERT INTO public.run_stocks VALUES (2, 'ore', 0, 7.375, 185000, '2026-03-09 09:00:00+00', NULL, '[["2026-03-02 09:00:00+00:00", 295000.0], ["2026-03-02 09:30:00+00:00", 294166.667], ["2026-03-03 16:53:40+00:00", 411842.593], ["2026-03-09 09:00:00+00:00", 185000.0]]');
INSERT INTO public.run_stocks VALUES (3, 'ore', 0, 9.275172525, 150000, '2026-03-10 06:00:00+00', NULL, '[["2026-03-03 06:00:00+00:00", 371006.901], ["2026-03-03 16:53:40+00:00", 411842.593], ["2026-03-10 06:00:00+00:00", 150000.0]]');
INSERT INTO public.run_stocks VALUES (4, 'ore', 0, 8.8338964, 149166.667, '2026-03-10 06:30:00+00', NULL, '[["2026-03-03 06:30:00+00:00", 353355.856], ["2026-03-03 23:00:00+00:00", 401666.667], ["2026-03-10 06:30:00+00:00", 149166.667]]');
INSERT INTO public.run_tentative VALUES (1, 'pinned', 'MV pinned', 'main', 650, 850, '2026-03-03 14:00:00+00', '2026-03-04 00:00:00+00', '2026-03-03 14:00:00', '2026-03-04 00:00:00', '2026-03-03 12:00:00+00', 1, 'planned', 'main|650.0|2026-03-03 14:00:00+00:00|None', 'Quay bulk is ruled out: the call is pinned to main.
Quay spare is ruled out: the call is pinned to main.
Quay 二号 is ruled out: the call is pinned to main.
It berths at its pinned time.', 1, NULL, 10, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (1, 'requested', 'MV requested', 'main', 320, 440, '2026-03-03 15:00:00+00', '2026-03-03 21:00:00+00', '2026-03-03 15:00:00', '2026-03-03 21:00:00', '2026-03-03 15:00:00+00', 1, 'planned', 'None|None|None|2026-03-04 18:00:00+00:00', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 120 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', 1, NULL, 6, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (1, 'promised', 'MV promised', 'bulk', 310, 510, '2026-03-03 22:00:00+00', '2026-03-04 07:00:00+00', '2026-03-03 22:00:00', '2026-03-04 07:00:00', '2026-03-03 22:00:00+00', 1, 'planned', '', 'Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It berths on arrival.', 1, NULL, 9, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (1, 'queued', 'MV queued', 'main', 10, 710, '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', '2026-03-05 06:00:00', '2026-03-04 00:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 700 m.
Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.', 1, NULL, 20, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (1, 'following', 'MV following', 'bulk', 10, 210, '2026-03-04 20:00:00+00', '2026-03-05 16:00:00+00', '2026-03-04 20:00:00', '2026-03-05 16:00:00', '2026-03-04 18:00:00+00', 1, 'planned', '', 'Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It waits for MV unloading (unloading) to leave at 2026-03-04 18:19.
It waits for MV unloading (unloading), which it follows.', 2, NULL, 20, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (1, 'expected', 'MV expected', 'main', 10, 210, '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', '2026-03-05 17:00:00', '2026-03-05 04:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.', 1, NULL, 10, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (2, 'pinned', 'MV pinned', 'main', 650, 850, '2026-03-03 14:00:00+00', '2026-03-04 00:00:00+00', '2026-03-03 14:00:00', '2026-03-04 00:00:00', '2026-03-03 12:00:00+00', 1, 'planned', 'main|650.0|2026-03-03 14:00:00+00:00|None', 'Quay bulk is ruled out: the call is pinned to main.
Quay spare is ruled out: the call is pinned to main.
Quay 二号 is ruled out: the call is pinned to main.
It berths at its pinned time.', 1, NULL, 10, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (2, 'requested', 'MV requested', 'main', 320, 440, '2026-03-03 15:00:00+00', '2026-03-03 21:00:00+00', '2026-03-03 15:00:00', '2026-03-03 21:00:00', '2026-03-03 15:00:00+00', 1, 'planned', 'None|None|None|2026-03-04 18:00:00+00:00', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 120 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', 1, NULL, 6, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (2, 'promised', 'MV promised', 'bulk', 310, 510, '2026-03-03 22:00:00+00', '2026-03-04 07:00:00+00', '2026-03-03 22:00:00', '2026-03-04 07:00:00', '2026-03-03 22:00:00+00', 1, 'planned', '', 'Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It berths on arrival.', 1, NULL, 9, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (2, 'queued', 'MV queued', 'main', 10, 710, '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', '2026-03-05 06:00:00', '2026-03-04 00:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 700 m.
Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.', 1, NULL, 20, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (2, 'following', 'MV following', 'bulk', 10, 210, '2026-03-04 20:00:00+00', '2026-03-05 16:00:00+00', '2026-03-04 20:00:00', '2026-03-05 16:00:00', '2026-03-04 18:00:00+00', 1, 'planned', '', 'Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It waits for MV unloading (unloading) to leave at 2026-03-04 18:19.
It waits for MV unloading (unloading), which it follows.', 2, NULL, 20, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (2, 'expected', 'MV expected', 'main', 10, 210, '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', '2026-03-05 17:00:00', '2026-03-05 04:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.', 1, NULL, 10, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (3, 'queued', 'MV queued', 'main', 10, 710, '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', '2026-03-05 06:00:00', '2026-03-04 00:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 700 m.
Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.', 1, NULL, 20, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (3, 'following', 'MV following', 'bulk', 10, 210, '2026-03-04 20:00:00+00', '2026-03-05 16:00:00+00', '2026-03-04 20:00:00', '2026-03-05 16:00:00', '2026-03-04 18:00:00+00', 1, 'planned', '', 'Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It waits for MV unloading (unloading) to leave at 2026-03-04 18:19.
It waits for MV unloading (unloading), which it follows.', 2, NULL, 20, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (3, 'expected', 'MV expected', 'main', 10, 210, '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', '2026-03-05 17:00:00', '2026-03-05 04:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.', 1, NULL, 10, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (4, 'queued', 'MV queued', 'main', 10, 710, '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', '2026-03-05 06:00:00', '2026-03-04 00:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 700 m.
Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.', 1, NULL, 20, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (4, 'following', 'MV following', 'bulk', 10, 210, '2026-03-04 20:00:00+00', '2026-03-05 16:00:00+00', '2026-03-04 20:00:00', '2026-03-05 16:00:00', '2026-03-04 18:00:00+00', 1, 'planned', '', 'Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It waits for MV unloading (unloading) to leave at 2026-03-04 18:56.
It waits for MV unloading (unloading), which it follows.', 2, NULL, 20, NULL, NULL, NULL, NULL);
INSERT INTO public.run_tentative VALUES (4, 'expected', 'MV expected', 'main', 10, 210, '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', '2026-03-05 17:00:00', '2026-03-05 04:00:00+00', 1, 'planned', '', 'Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.', 1, NULL, 10, NULL, NULL, NULL, NULL);
INSERT INTO public.run_unplanned VALUES (1, 'somewhere', 'MV somewhere', 'It is reported alongside, so all of spare is held for it until berthed_from_m says where.');
INSERT INTO public.run_unplanned VALUES (1, 'giant', 'MV giant', 'No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO public.run_unplanned VALUES (2, 'somewhere', 'MV somewhere', 'It is reported alongside, so all of spare is held for it until berthed_from_m says where.');
INSERT INTO public.run_unplanned VALUES (2, 'giant', 'MV giant', 'No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO public.run_unplanned VALUES (3, 'somewhere', 'MV somewhere', 'It is reported alongside, so all of spare is held for it until berthed_from_m says where.');
INSERT INTO public.run_unplanned VALUES (3, 'giant', 'MV giant', 'No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO public.run_unplanned VALUES (4, 'somewhere', 'MV somewhere', 'It is reported alongside, so all of spare is held for it until berthed_from_m says where.');
INSERT INTO public.run_unplanned VALUES (4, 'giant', 'MV giant', 'No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO public.runs VALUES (1, '2026-03-02', 0, 'committed', '2026-03-02 06:00:00+00', '2026-03-02 06:00:00+00', '2026-03-03 06:00:00+00', '2026-03-02 06:00:00+00', '2026-03-05 06:00:00+00', 'lr', 'optimal', 563.5, 563.5, 0, 0.12998240399997485, NULL, NULL, 0, NULL, NULL);
INSERT INTO public.runs VALUES (2, '2026-03-02', 1, 'committed', '2026-03-02 09:00:00+00', '2026-03-02 06:00:00+00', '2026-03-03 06:00:00+00', '2026-03-02 09:00:00+00', '2026-03-05 09:00:00+00', 'lr', 'optimal', 482.552, 482.552, 0, 0.13967692699998224, NULL, NULL, 0, NULL, NULL);
INSERT INTO public.runs VALUES (3, '2026-03-03', 0, 'committed', '2026-03-03 06:00:00+00', '2026-03-03 06:00:00+00', '2026-03-04 06:00:00+00', '2026-03-03 06:00:00+00', '2026-03-06 06:00:00+00', 'lr', 'optimal', 278, 278, 0, 0.1332303359999969, NULL, NULL, 0, NULL, NULL);
INSERT INTO public.runs VALUES (4, '2026-03-03', 1, 'committed', '2026-03-03 06:30:00+00', '2026-03-03 06:00:00+00', '2026-03-04 06:00:00+00', '2026-03-03 07:00:00+00', '2026-03-06 07:00:00+00', 'lr', 'optimal', 133, 133, 0, 0.038380143000040334, NULL, NULL, 0, NULL, NULL);
INSERT INTO public.stocks VALUES ('ore', 300000, '2026-03-02 06:00:00+00', 40000, NULL, NULL);
INSERT INTO public.tides VALUES ('2026-03-02 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-02 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-02 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-03 00:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-03 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-03 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-03 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-04 00:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-04 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-04 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-04 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-05 00:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-05 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-05 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-05 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-06 00:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-06 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-06 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-06 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-07 00:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-07 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-07 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-07 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-08 00:00:00+00', 3.5);
INSERT INTO public.vessel_calls VALUES ('pinned', 'MV pinned', 200, '2026-03-03 12:00:00+00', 1, 10, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, 'main', 650, '2026-03-03 14:00:00+00', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('requested', 'MV requested', 120, '2026-03-03 15:00:00+00', 1, 6, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-03-04 18:00:00+00', false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('queued', 'MV queued', 700, '2026-03-04 00:00:00+00', 1, 20, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('giant', 'MV giant', 2000, '2026-03-02 11:00:00+00', 1, 10, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('expected', 'MV expected', 200, '2026-03-05 04:00:00+00', 1, 10, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('somewhere', 'MV somewhere', 30, '2026-03-02 06:00:00+00', 1, 90, NULL, NULL, NULL, NULL, false, '2026-03-02 06:00:00+00', 'spare', NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('promised', 'MV promised', 200, '2026-03-03 22:00:00+00', 1, NULL, NULL, 'pellets', 9000, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1);
INSERT INTO public.vessel_calls VALUES ('following', 'MV following', 200, '2026-03-04 18:00:00+00', 1, NULL, NULL, 'pellets', 38000, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, 'unloading', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('sailed', 'MV sailed', 100, '2026-03-02 06:00:00+00', 1, 2, NULL, NULL, NULL, NULL, false, '2026-03-02 06:15:00+00', NULL, NULL, NULL, '2026-03-02 08:30:00+00', NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('overstays', '海丰 O''Neill', 200, '2026-03-02 08:00:00+00', 1, 10, NULL, 'coal', NULL, NULL, false, '2026-03-02 08:30:00+00', '二号', 12, '2026-03-03 04:00:00+00', NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('unloaded', 'MV unloaded', 200, '2026-03-02 06:00:00+00', 1, NULL, NULL, 'pellets', 4750, NULL, false, '2026-03-02 06:00:00+00', NULL, NULL, NULL, '2026-03-02 08:45:00+00', NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 30000, NULL, 18000, 9000, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('late', 'MV late', 200, '2026-03-02 21:00:00+00', 1, 10, '9336062', NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('cancelled', 'MV cancelled', 200, '2026-03-02 14:00:00+00', 1, 10, NULL, NULL, NULL, NULL, true, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('slower', 'MV slower', 100, '2026-03-02 22:00:00+00', 1, 4.5, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('released', 'MV released', 100, '2026-03-03 02:00:00+00', 1, 3, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('deep', 'MV deep', 290, '2026-03-02 07:00:00+00', 8.5, NULL, NULL, 'ore', 170000, 17.5, false, '2026-03-02 10:00:00+00', NULL, NULL, '2026-03-03 23:00:00+00', NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 30, NULL, NULL, 24000, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('unloading', 'MV unloading', 280, '2026-03-02 22:00:00+00', 1, NULL, NULL, 'pellets', 120000, NULL, false, '2026-03-02 22:00:00+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, '2026-03-02 21:00:00+00', NULL, NULL, '2026-03-03 06:00:00+00', NULL, NULL, NULL, NULL, NULL, 100000, NULL, NULL, NULL, 2, NULL);
INSERT INTO public.vessels VALUES (1, '9336062', 'MV late', 200);
INSERT INTO public.watched_calls VALUES (38, 'pinned');
INSERT INTO public.watched_calls VALUES (39, 'requested');
INSERT INTO public.watched_calls VALUES (40, 'queued');
INSERT INTO public.watched_calls VALUES (41, 'giant');
INSERT INTO public.watched_calls VALUES (42, 'expected');
INSERT INTO public.watched_calls VALUES (45, 'somewhere');
INSERT INTO public.watched_calls VALUES (55, 'promised');
INSERT INTO public.watched_calls VALUES (56, 'following');
INSERT INTO public.watched_calls VALUES (61, 'sailed');
INSERT INTO public.watched_calls VALUES (62, 'overstays');
INSERT INTO public.watched_calls VALUES (63, 'unloaded');
INSERT INTO public.watched_calls VALUES (64, 'late');
INSERT INTO public.watched_calls VALUES (66, 'slower');
INSERT INTO public.watched_calls VALUES (67, 'released');
INSERT INTO public.watched_calls VALUES (70, 'deep');
INSERT INTO public.watched_calls VALUES (71, 'unloading');
INSERT INTO public.watched_calls VALUES (72, '');
SELECT pg_catalog.setval('public.alert_log_alert_id_seq', 4, true);
SELECT pg_catalog.setval('public.closures_closure_id_seq', 4, true);
SELECT pg_catalog.setval('public.commitments_commitment_id_seq', 22, true);
SELECT pg_catalog.setval('public.edit_log_entry_id_seq', 2, true);
SELECT pg_catalog.setval('public.release_requests_request_id_seq', 2, true);
SELECT pg_catalog.setval('public.runs_run_id_seq', 4, true);
SELECT pg_catalog.setval('public.vessels_vessel_id_seq', 1, true);
SELECT pg_catalog.setval('public.watched_calls_watch_id_seq', 72, true);
ALTER TABLE ONLY public.berthplan_version
    ADD CONSTRAINT berthplan_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.commitments
    ADD CONSTRAINT commitments_do_not_overlap EXCLUDE USING gist (tstzrange(berth_at, depart_at) WITH &&, int8range(hashtextextended((quay)::text, (0)::bigint), hashtextextended((quay)::text, (0)::bigint), '[]'::text) WITH &&, numrange((from_m)::numeric, (to_m)::numeric) WITH &&) WHERE (((standing = 1) AND ((basis)::text = 'planned'::text)));
ALTER TABLE ONLY public.alert_log
    ADD CONSTRAINT pk_alert_log PRIMARY KEY (alert_id);
ALTER TABLE ONLY public.call_causes
    ADD CONSTRAINT pk_call_causes PRIMARY KEY (call_id);
ALTER TABLE ONLY public.call_quays
    ADD CONSTRAINT pk_call_quays PRIMARY KEY (call_id, quay);
ALTER TABLE ONLY public.claim
    ADD CONSTRAINT pk_claim PRIMARY KEY (claim_id);
ALTER TABLE ONLY public.closures
    ADD CONSTRAINT pk_closures PRIMARY KEY (closure_id);
ALTER TABLE ONLY public.commitments
    ADD CONSTRAINT pk_commitments PRIMARY KEY (commitment_id);
ALTER TABLE ONLY public.daemon_state
    ADD CONSTRAINT pk_daemon_state PRIMARY KEY (state_id);
ALTER TABLE ONLY public.edit_counter
    ADD CONSTRAINT pk_edit_counter PRIMARY KEY (counter_id);
ALTER TABLE ONLY public.edit_log
    ADD CONSTRAINT pk_edit_log PRIMARY KEY (entry_id);
ALTER TABLE ONLY public.edit_marks
    ADD CONSTRAINT pk_edit_marks PRIMARY KEY (edit_id, call_id, field);
ALTER TABLE ONLY public.import_mappings
    ADD CONSTRAINT pk_import_mappings PRIMARY KEY (name);
ALTER TABLE ONLY public.import_marks
    ADD CONSTRAINT pk_import_marks PRIMARY KEY (call_id, field);
ALTER TABLE ONLY public.imported_contents
    ADD CONSTRAINT pk_imported_contents PRIMARY KEY (digest);
ALTER TABLE ONLY public.imported_files
    ADD CONSTRAINT pk_imported_files PRIMARY KEY (name_digest);
ALTER TABLE ONLY public.movement_rules
    ADD CONSTRAINT pk_movement_rules PRIMARY KEY (name);
ALTER TABLE ONLY public.outlook_details
    ADD CONSTRAINT pk_outlook_details PRIMARY KEY (details_id);
ALTER TABLE ONLY public.outlook_stays
    ADD CONSTRAINT pk_outlook_stays PRIMARY KEY (call_id);
ALTER TABLE ONLY public.page_key
    ADD CONSTRAINT pk_page_key PRIMARY KEY (secret);
ALTER TABLE ONLY public.page_sessions
    ADD CONSTRAINT pk_page_sessions PRIMARY KEY (token_hash);
ALTER TABLE ONLY public.page_users
    ADD CONSTRAINT pk_page_users PRIMARY KEY (name);
ALTER TABLE ONLY public.quay_cargoes
    ADD CONSTRAINT pk_quay_cargoes PRIMARY KEY (quay, cargo);
ALTER TABLE ONLY public.quays
    ADD CONSTRAINT pk_quays PRIMARY KEY (name);
ALTER TABLE ONLY public.release_requests
    ADD CONSTRAINT pk_release_requests PRIMARY KEY (request_id);
ALTER TABLE ONLY public.run_carry_over
    ADD CONSTRAINT pk_run_carry_over PRIMARY KEY (run_id, call_id);
ALTER TABLE ONLY public.run_holds
    ADD CONSTRAINT pk_run_holds PRIMARY KEY (run_id, call_id);
ALTER TABLE ONLY public.run_inputs
    ADD CONSTRAINT pk_run_inputs PRIMARY KEY (run_id);
ALTER TABLE ONLY public.run_spells
    ADD CONSTRAINT pk_run_spells PRIMARY KEY (run_id, call_id, starts_at);
ALTER TABLE ONLY public.run_stocks
    ADD CONSTRAINT pk_run_stocks PRIMARY KEY (run_id, cargo);
ALTER TABLE ONLY public.run_tentative
    ADD CONSTRAINT pk_run_tentative PRIMARY KEY (run_id, call_id);
ALTER TABLE ONLY public.run_unplanned
    ADD CONSTRAINT pk_run_unplanned PRIMARY KEY (run_id, call_id);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT pk_runs PRIMARY KEY (run_id);
ALTER TABLE ONLY public.stocks
    ADD CONSTRAINT pk_stocks PRIMARY KEY (cargo);
ALTER TABLE ONLY public.tides
    ADD CONSTRAINT pk_tides PRIMARY KEY (at);
ALTER TABLE ONLY public.vessel_calls
    ADD CONSTRAINT pk_vessel_calls PRIMARY KEY (call_id);
ALTER TABLE ONLY public.vessels
    ADD CONSTRAINT pk_vessels PRIMARY KEY (vessel_id);
ALTER TABLE ONLY public.watched_calls
    ADD CONSTRAINT pk_watched_calls PRIMARY KEY (watch_id);
ALTER TABLE ONLY public.alert_log
    ADD CONSTRAINT uq_alert_log_is_open UNIQUE (is_open, scope, kind, subject);
ALTER TABLE ONLY public.commitments
    ADD CONSTRAINT uq_commitments_call_id UNIQUE (call_id, standing);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT uq_runs_planning_day UNIQUE (planning_day, revision);
CREATE INDEX ix_alert_log_send_after_epoch_s ON public.alert_log USING btree (send_after_epoch_s);
CREATE INDEX ix_closures_ends_at ON public.closures USING btree (ends_at);
CREATE INDEX ix_commitments_berth_at ON public.commitments USING btree (berth_at);
CREATE INDEX ix_commitments_berth_at_local ON public.commitments USING btree (berth_at_local);
CREATE INDEX ix_commitments_depart_at ON public.commitments USING btree (depart_at);
CREATE INDEX ix_commitments_released_run_id ON public.commitments USING btree (released_run_id);
CREATE INDEX ix_commitments_run_id ON public.commitments USING btree (run_id);
CREATE INDEX ix_edit_log_edit_id ON public.edit_log USING btree (edit_id);
CREATE INDEX ix_edit_log_edited_at ON public.edit_log USING btree (edited_at);
CREATE INDEX ix_edit_log_undoes ON public.edit_log USING btree (undoes);
CREATE INDEX ix_page_sessions_user_name ON public.page_sessions USING btree (user_name);
CREATE INDEX ix_release_requests_handled_run_id ON public.release_requests USING btree (handled_run_id);
CREATE INDEX ix_runs_send_after_epoch_s ON public.runs USING btree (send_after_epoch_s);
CREATE INDEX ix_vessel_calls_departed_at ON public.vessel_calls USING btree (departed_at);
CREATE INDEX ix_vessel_calls_eta ON public.vessel_calls USING btree (eta);
CREATE INDEX ix_vessel_calls_follows ON public.vessel_calls USING btree (follows);
CREATE TRIGGER rename_quay_in_commitments AFTER UPDATE ON public.quays FOR EACH ROW EXECUTE FUNCTION public.rename_quay_in_commitments();
ALTER TABLE public.quays ENABLE ALWAYS TRIGGER rename_quay_in_commitments;
CREATE TRIGGER rename_quay_in_run_carry_over AFTER UPDATE ON public.quays FOR EACH ROW EXECUTE FUNCTION public.rename_quay_in_run_carry_over();
ALTER TABLE public.quays ENABLE ALWAYS TRIGGER rename_quay_in_run_carry_over;
CREATE TRIGGER rename_quay_in_run_holds AFTER UPDATE ON public.quays FOR EACH ROW EXECUTE FUNCTION public.rename_quay_in_run_holds();
ALTER TABLE public.quays ENABLE ALWAYS TRIGGER rename_quay_in_run_holds;
CREATE TRIGGER rename_quay_in_run_spells AFTER UPDATE ON public.quays FOR EACH ROW EXECUTE FUNCTION public.rename_quay_in_run_spells();
ALTER TABLE public.quays ENABLE ALWAYS TRIGGER rename_quay_in_run_spells;
CREATE TRIGGER rename_quay_in_run_tentative AFTER UPDATE ON public.quays FOR EACH ROW EXECUTE FUNCTION public.rename_quay_in_run_tentative();
ALTER TABLE public.quays ENABLE ALWAYS TRIGGER rename_quay_in_run_tentative;
CREATE TRIGGER watch_call_insert AFTER INSERT ON public.vessel_calls FOR EACH ROW EXECUTE FUNCTION public.watch_call_insert();
ALTER TABLE public.vessel_calls ENABLE ALWAYS TRIGGER watch_call_insert;
CREATE TRIGGER watch_call_quays_delete AFTER DELETE ON public.call_quays FOR EACH ROW EXECUTE FUNCTION public.watch_call_quays_delete();
ALTER TABLE public.call_quays ENABLE ALWAYS TRIGGER watch_call_quays_delete;
CREATE TRIGGER watch_call_quays_insert AFTER INSERT ON public.call_quays FOR EACH ROW EXECUTE FUNCTION public.watch_call_quays_insert();
ALTER TABLE public.call_quays ENABLE ALWAYS TRIGGER watch_call_quays_insert;
CREATE TRIGGER watch_call_quays_truncate AFTER TRUNCATE ON public.call_quays FOR EACH STATEMENT EXECUTE FUNCTION public.watch_call_quays_truncate();
ALTER TABLE public.call_quays ENABLE ALWAYS TRIGGER watch_call_quays_truncate;
CREATE TRIGGER watch_call_quays_update AFTER UPDATE ON public.call_quays FOR EACH ROW EXECUTE FUNCTION public.watch_call_quays_update();
ALTER TABLE public.call_quays ENABLE ALWAYS TRIGGER watch_call_quays_update;
CREATE TRIGGER watch_call_update AFTER UPDATE ON public.vessel_calls FOR EACH ROW EXECUTE FUNCTION public.watch_call_update();
ALTER TABLE public.vessel_calls ENABLE ALWAYS TRIGGER watch_call_update;
CREATE TRIGGER watch_closures_delete AFTER DELETE ON public.closures FOR EACH ROW EXECUTE FUNCTION public.watch_closures_delete();
ALTER TABLE public.closures ENABLE ALWAYS TRIGGER watch_closures_delete;
CREATE TRIGGER watch_closures_insert AFTER INSERT ON public.closures FOR EACH ROW EXECUTE FUNCTION public.watch_closures_insert();
ALTER TABLE public.closures ENABLE ALWAYS TRIGGER watch_closures_insert;
CREATE TRIGGER watch_closures_truncate AFTER TRUNCATE ON public.closures FOR EACH STATEMENT EXECUTE FUNCTION public.watch_closures_truncate();
ALTER TABLE public.closures ENABLE ALWAYS TRIGGER watch_closures_truncate;
CREATE TRIGGER watch_closures_update AFTER UPDATE ON public.closures FOR EACH ROW EXECUTE FUNCTION public.watch_closures_update();
ALTER TABLE public.closures ENABLE ALWAYS TRIGGER watch_closures_update;
CREATE TRIGGER watch_movement_rules_delete AFTER DELETE ON public.movement_rules FOR EACH ROW EXECUTE FUNCTION public.watch_movement_rules_delete();
ALTER TABLE public.movement_rules ENABLE ALWAYS TRIGGER watch_movement_rules_delete;
CREATE TRIGGER watch_movement_rules_insert AFTER INSERT ON public.movement_rules FOR EACH ROW EXECUTE FUNCTION public.watch_movement_rules_insert();
ALTER TABLE public.movement_rules ENABLE ALWAYS TRIGGER watch_movement_rules_insert;
CREATE TRIGGER watch_movement_rules_truncate AFTER TRUNCATE ON public.movement_rules FOR EACH STATEMENT EXECUTE FUNCTION public.watch_movement_rules_truncate();
ALTER TABLE public.movement_rules ENABLE ALWAYS TRIGGER watch_movement_rules_truncate;
CREATE TRIGGER watch_movement_rules_update AFTER UPDATE ON public.movement_rules FOR EACH ROW EXECUTE FUNCTION public.watch_movement_rules_update();
ALTER TABLE public.movement_rules ENABLE ALWAYS TRIGGER watch_movement_rules_update;
CREATE TRIGGER watch_quay_cargoes_delete AFTER DELETE ON public.quay_cargoes FOR EACH ROW EXECUTE FUNCTION public.watch_quay_cargoes_delete();
ALTER TABLE public.quay_cargoes ENABLE ALWAYS TRIGGER watch_quay_cargoes_delete;
CREATE TRIGGER watch_quay_cargoes_insert AFTER INSERT ON public.quay_cargoes FOR EACH ROW EXECUTE FUNCTION public.watch_quay_cargoes_insert();
ALTER TABLE public.quay_cargoes ENABLE ALWAYS TRIGGER watch_quay_cargoes_insert;
CREATE TRIGGER watch_quay_cargoes_truncate AFTER TRUNCATE ON public.quay_cargoes FOR EACH STATEMENT EXECUTE FUNCTION public.watch_quay_cargoes_truncate();
ALTER TABLE public.quay_cargoes ENABLE ALWAYS TRIGGER watch_quay_cargoes_truncate;
CREATE TRIGGER watch_quay_cargoes_update AFTER UPDATE ON public.quay_cargoes FOR EACH ROW EXECUTE FUNCTION public.watch_quay_cargoes_update();
ALTER TABLE public.quay_cargoes ENABLE ALWAYS TRIGGER watch_quay_cargoes_update;
CREATE TRIGGER watch_quays_delete AFTER DELETE ON public.quays FOR EACH ROW EXECUTE FUNCTION public.watch_quays_delete();
ALTER TABLE public.quays ENABLE ALWAYS TRIGGER watch_quays_delete;
CREATE TRIGGER watch_quays_insert AFTER INSERT ON public.quays FOR EACH ROW EXECUTE FUNCTION public.watch_quays_insert();
ALTER TABLE public.quays ENABLE ALWAYS TRIGGER watch_quays_insert;
CREATE TRIGGER watch_quays_truncate AFTER TRUNCATE ON public.quays FOR EACH STATEMENT EXECUTE FUNCTION public.watch_quays_truncate();
ALTER TABLE public.quays ENABLE ALWAYS TRIGGER watch_quays_truncate;
CREATE TRIGGER watch_quays_update AFTER UPDATE ON public.quays FOR EACH ROW EXECUTE FUNCTION public.watch_quays_update();
ALTER TABLE public.quays ENABLE ALWAYS TRIGGER watch_quays_update;
CREATE TRIGGER watch_release_requests_delete AFTER DELETE ON public.release_requests FOR EACH ROW EXECUTE FUNCTION public.watch_release_requests_delete();
ALTER TABLE public.release_requests ENABLE ALWAYS TRIGGER watch_release_requests_delete;
CREATE TRIGGER watch_release_requests_insert AFTER INSERT ON public.release_requests FOR EACH ROW EXECUTE FUNCTION public.watch_release_requests_insert();
ALTER TABLE public.release_requests ENABLE ALWAYS TRIGGER watch_release_requests_insert;
CREATE TRIGGER watch_release_requests_truncate AFTER TRUNCATE ON public.release_requests FOR EACH STATEMENT EXECUTE FUNCTION public.watch_release_requests_truncate();
ALTER TABLE public.release_requests ENABLE ALWAYS TRIGGER watch_release_requests_truncate;
CREATE TRIGGER watch_stocks_delete AFTER DELETE ON public.stocks FOR EACH ROW EXECUTE FUNCTION public.watch_stocks_delete();
ALTER TABLE public.stocks ENABLE ALWAYS TRIGGER watch_stocks_delete;
CREATE TRIGGER watch_stocks_insert AFTER INSERT ON public.stocks FOR EACH ROW EXECUTE FUNCTION public.watch_stocks_insert();
ALTER TABLE public.stocks ENABLE ALWAYS TRIGGER watch_stocks_insert;
CREATE TRIGGER watch_stocks_truncate AFTER TRUNCATE ON public.stocks FOR EACH STATEMENT EXECUTE FUNCTION public.watch_stocks_truncate();
ALTER TABLE public.stocks ENABLE ALWAYS TRIGGER watch_stocks_truncate;
CREATE TRIGGER watch_stocks_update AFTER UPDATE ON public.stocks FOR EACH ROW EXECUTE FUNCTION public.watch_stocks_update();
ALTER TABLE public.stocks ENABLE ALWAYS TRIGGER watch_stocks_update;
CREATE TRIGGER watch_tides_delete AFTER DELETE ON public.tides FOR EACH ROW EXECUTE FUNCTION public.watch_tides_delete();
ALTER TABLE public.tides ENABLE ALWAYS TRIGGER watch_tides_delete;
CREATE TRIGGER watch_tides_insert AFTER INSERT ON public.tides FOR EACH ROW EXECUTE FUNCTION public.watch_tides_insert();
ALTER TABLE public.tides ENABLE ALWAYS TRIGGER watch_tides_insert;
CREATE TRIGGER watch_tides_truncate AFTER TRUNCATE ON public.tides FOR EACH STATEMENT EXECUTE FUNCTION public.watch_tides_truncate();
ALTER TABLE public.tides ENABLE ALWAYS TRIGGER watch_tides_truncate;
CREATE TRIGGER watch_tides_update AFTER UPDATE ON public.tides FOR EACH ROW EXECUTE FUNCTION public.watch_tides_update();
ALTER TABLE public.tides ENABLE ALWAYS TRIGGER watch_tides_update;
CREATE TRIGGER watch_vessel_calls_delete AFTER DELETE ON public.vessel_calls FOR EACH ROW EXECUTE FUNCTION public.watch_vessel_calls_delete();
ALTER TABLE public.vessel_calls ENABLE ALWAYS TRIGGER watch_vessel_calls_delete;
CREATE TRIGGER watch_vessel_calls_truncate AFTER TRUNCATE ON public.vessel_calls FOR EACH STATEMENT EXECUTE FUNCTION public.watch_vessel_calls_truncate();
ALTER TABLE public.vessel_calls ENABLE ALWAYS TRIGGER watch_vessel_calls_truncate;
ALTER TABLE ONLY public.call_quays
    ADD CONSTRAINT fk_call_quays_call_id FOREIGN KEY (call_id) REFERENCES public.vessel_calls(call_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.call_quays
    ADD CONSTRAINT fk_call_quays_quay FOREIGN KEY (quay) REFERENCES public.quays(name) ON UPDATE CASCADE;
ALTER TABLE ONLY public.closures
    ADD CONSTRAINT fk_closures_quay FOREIGN KEY (quay) REFERENCES public.quays(name) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.commitments
    ADD CONSTRAINT fk_commitments_released_run_id FOREIGN KEY (released_run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.commitments
    ADD CONSTRAINT fk_commitments_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.movement_rules
    ADD CONSTRAINT fk_movement_rules_quay FOREIGN KEY (quay) REFERENCES public.quays(name) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.page_sessions
    ADD CONSTRAINT fk_page_sessions_user_name FOREIGN KEY (user_name) REFERENCES public.page_users(name) ON DELETE CASCADE;
ALTER TABLE ONLY public.quay_cargoes
    ADD CONSTRAINT fk_quay_cargoes_quay FOREIGN KEY (quay) REFERENCES public.quays(name) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.release_requests
    ADD CONSTRAINT fk_release_requests_call_id FOREIGN KEY (call_id) REFERENCES public.vessel_calls(call_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.run_carry_over
    ADD CONSTRAINT fk_run_carry_over_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.run_holds
    ADD CONSTRAINT fk_run_holds_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.run_inputs
    ADD CONSTRAINT fk_run_inputs_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.run_spells
    ADD CONSTRAINT fk_run_spells_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.run_stocks
    ADD CONSTRAINT fk_run_stocks_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.run_tentative
    ADD CONSTRAINT fk_run_tentative_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.run_unplanned
    ADD CONSTRAINT fk_run_unplanned_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.vessel_calls
    ADD CONSTRAINT fk_vessel_calls_berthed_quay FOREIGN KEY (berthed_quay) REFERENCES public.quays(name) ON UPDATE CASCADE;
ALTER TABLE ONLY public.vessel_calls
    ADD CONSTRAINT fk_vessel_calls_pinned_quay FOREIGN KEY (pinned_quay) REFERENCES public.quays(name) ON UPDATE CASCADE;
REVOKE ALL ON FUNCTION public.rename_quay_in_commitments() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.rename_quay_in_run_carry_over() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.rename_quay_in_run_holds() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.rename_quay_in_run_spells() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.rename_quay_in_run_tentative() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_quays_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_quays_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_quays_truncate() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_quays_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_closures_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_closures_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_closures_truncate() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_closures_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_movement_rules_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_movement_rules_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_movement_rules_truncate() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_movement_rules_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quay_cargoes_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quay_cargoes_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quay_cargoes_truncate() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quay_cargoes_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quays_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quays_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quays_truncate() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quays_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_release_requests_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_release_requests_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_release_requests_truncate() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_stocks_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_stocks_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_stocks_truncate() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_stocks_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_tides_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_tides_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_tides_truncate() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_tides_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_vessel_calls_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_vessel_calls_truncate() FROM PUBLIC;
